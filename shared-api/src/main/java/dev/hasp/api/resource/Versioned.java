package dev.hasp.api.resource;

/** A resource whose revision is sent as its {@code ETag}, and which answers a matching {@code If-None-Match} with 304. */
public interface Versioned {
    Revision revision();
}
