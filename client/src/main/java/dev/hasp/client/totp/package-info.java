/** Time-based one-time codes (RFC 6238) for the totp fields of items. Login factors are not handled here. */
package dev.hasp.client.totp;
