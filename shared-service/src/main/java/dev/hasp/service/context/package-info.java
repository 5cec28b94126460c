/**
 * Where work runs: on a Vert.x context of its own, or off the event loop. Background work and calls between services
 * start here.
 */
package dev.hasp.service.context;
