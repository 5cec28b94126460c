/**
 * An HTTP/1.1 listener on Netty, with TLS and with bounds on what a caller can make it hold. It knows nothing of secrets.
 */
package dev.hasp.cli.agent.http;
