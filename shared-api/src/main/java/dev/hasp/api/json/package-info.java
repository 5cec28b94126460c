/**
 * How the contracts are written as JSON and read back. Server and SDK share it, so both refuse the same malformed
 * input.
 */
package dev.hasp.api.json;
