/**
 * Calls between services. A caller injects the contract from shared-api and gets whatever binding the running shape
 * gives it.
 */
package dev.hasp.service.call;
