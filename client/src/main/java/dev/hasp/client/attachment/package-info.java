/**
 * Encrypts, sends and fetches the files of a vault. Only ciphertext touches the disk, and no file is held in memory.
 */
package dev.hasp.client.attachment;
