/**
 * The edge that every route shares: the request's signature is verified, its body is capped and checked, and the
 * answer, errors included, is signed. A route is closed to unsigned requests unless its contract says otherwise.
 */
package dev.hasp.service.http;
