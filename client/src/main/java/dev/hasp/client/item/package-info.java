/**
 * What a vault holds once it is decrypted: immutable items, their fields and history, and their JSON form. Nothing
 * here prints a name or a value.
 */
package dev.hasp.client.item;
