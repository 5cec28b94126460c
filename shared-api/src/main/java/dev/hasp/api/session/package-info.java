/**
 * Sessions as their owner lists and revokes them, and as other services look them up to verify a request.
 */
package dev.hasp.api.session;
