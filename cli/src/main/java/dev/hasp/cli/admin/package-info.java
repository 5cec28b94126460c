/**
 * {@code hasp admin}: what an operator does over a signed session. Naming operators takes the server's keys, and is
 * {@code hasp operator} on the server.
 */
package dev.hasp.cli.admin;
