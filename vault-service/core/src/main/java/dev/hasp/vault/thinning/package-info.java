/**
 * Which earlier versions a vault keeps, and the deletion of the others' blobs. It changes no head, and deletes nothing that
 * a running backup has yet to copy.
 */
package dev.hasp.vault.thinning;
