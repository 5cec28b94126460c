/**
 * Reads the exports of other password managers, all or nothing, and adds to a vault what it lacks of them. What cannot
 * be kept is listed, and an error never quotes the file.
 */
package dev.hasp.client.importer;
