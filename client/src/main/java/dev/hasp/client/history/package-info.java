/**
 * What differs between two versions of a vault, and what restoring one makes of the items. All of it works on plaintext,
 * and makes no call.
 */
package dev.hasp.client.history;
