/**
 * The way out that every route shares: a failure becomes a problem document, and the answer, errors included, is
 * serialized and signed. A large or endless one is written straight to the connection.
 */
package dev.hasp.service.answer;
