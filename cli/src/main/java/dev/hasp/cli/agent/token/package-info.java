/**
 * From a caller's token to that token's own login and vaults. Tokens share nothing, and neither many nor wrong ones can make
 * the agent grow or flood the server.
 */
package dev.hasp.cli.agent.token;
