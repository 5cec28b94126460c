/**
 * Turns the exports of other password managers into drafts, all or nothing. It writes to no vault, and its errors
 * never quote the file.
 */
package dev.hasp.client.importer;
