/**
 * The routes of Vault's and OpenBao's HTTP API that the agent serves, with their bodies and status codes. Any other route is
 * refused by name.
 */
package dev.hasp.cli.agent.api;
