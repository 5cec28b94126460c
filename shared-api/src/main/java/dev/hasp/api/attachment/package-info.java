/**
 * Files that belong to a vault, each encrypted by a client under a key of its own. The key stays in an item, so the
 * server cannot tell which files are still in use.
 */
package dev.hasp.api.attachment;
