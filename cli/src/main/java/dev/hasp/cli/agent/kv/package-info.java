/**
 * How a vault's items look as versioned key-value secrets, and what each write does to them. These are plain functions of a
 * vault's content, which call no server.
 */
package dev.hasp.cli.agent.kv;
