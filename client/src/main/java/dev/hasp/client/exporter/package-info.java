/** Writes decrypted items for other programs. The caller decides where that plaintext goes. */
package dev.hasp.client.exporter;
