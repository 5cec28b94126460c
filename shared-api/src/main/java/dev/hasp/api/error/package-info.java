/**
 * The one list of ways in which a call can fail. It feeds the problem document, the SDK's exception and the CLI's exit
 * status.
 */
package dev.hasp.api.error;
