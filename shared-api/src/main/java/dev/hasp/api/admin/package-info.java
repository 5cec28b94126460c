/**
 * What an operator may see and change: accounts, organizations, their quotas, and who may sign up. Nothing here carries
 * a vault's content or anyone's keys.
 */
package dev.hasp.api.admin;
