/**
 * Machine accounts: members of one organization that log in with a token instead of an address and a password.
 * org-service keeps the machine, and auth-service its tokens and sessions.
 */
package dev.hasp.api.machine;
