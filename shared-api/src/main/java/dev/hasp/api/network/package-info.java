/**
 * Rules about connections that the server and the SDK apply alike. No signature of the SDK leads here, so they are no part of
 * its API.
 */
package dev.hasp.api.network;
