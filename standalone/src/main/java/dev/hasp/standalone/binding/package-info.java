/**
 * What makes this shape standalone: blobs in PostgreSQL, events delivered in process, and calls between services as
 * method calls. The services themselves do not know.
 */
package dev.hasp.standalone.binding;
