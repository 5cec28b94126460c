/**
 * The way in that every route shares: the request's signature is verified, and its body is capped and checked. A route
 * is closed to unsigned requests unless its contract says otherwise.
 */
package dev.hasp.service.http;
