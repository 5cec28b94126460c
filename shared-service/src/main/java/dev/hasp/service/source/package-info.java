/**
 * Where a request comes from, as the limits count it. What a proxy says of that is believed only if the operator has
 * named the proxy.
 */
package dev.hasp.service.source;
