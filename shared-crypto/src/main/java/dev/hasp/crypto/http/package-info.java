/**
 * RFC 9421 message signatures with hmac-sha256, and RFC 9530 content digests. What a request and a response must cover
 * is fixed here, so that signer and verifier cannot disagree.
 */
package dev.hasp.crypto.http;
