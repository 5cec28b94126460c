/**
 * Small secrets that the server hands back only to a session that has just answered a factor. Quick unlock keeps here
 * the key that guards the account's key on a device.
 */
package dev.hasp.api.keystore;
