/**
 * Organizations: their keys, members, groups, vaults and grants. All of it changes through one route, as a list of
 * changes under one revision.
 */
package dev.hasp.api.org;
