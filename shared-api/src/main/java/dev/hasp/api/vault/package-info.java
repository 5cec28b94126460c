/**
 * A vault's content as it travels: a JSON header and raw ciphertext. The server reads the header and never the items.
 */
package dev.hasp.api.vault;
