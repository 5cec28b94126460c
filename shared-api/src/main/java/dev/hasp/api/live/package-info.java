/**
 * The stream that tells a client what to read again. A hint holds no content, and nothing depends on its arrival.
 */
package dev.hasp.api.live;
