/**
 * Keys, and the three containers built from them. Every format here is Padloc's, byte for byte, and every nonce is
 * drawn inside the call that uses it.
 */
package dev.hasp.crypto;
