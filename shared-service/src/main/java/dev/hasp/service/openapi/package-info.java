/**
 * The parts of the OpenAPI document that are the same on every route. The rest is read from the contracts in shared-
 * api.
 */
package dev.hasp.service.openapi;
