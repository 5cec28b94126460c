/**
 * Files that hold keys or other private state. The server's key folder and the command line's profile are both written
 * through it.
 */
package dev.hasp.crypto.file;
