/**
 * What all routes have in common: revisions, pages, ids, names and the annotations that set a route's policy.
 */
package dev.hasp.api.resource;
