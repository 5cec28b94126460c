/**
 * The server's settings, read from `HASP_` environment variables and checked before anything starts. An error names
 * the setting and never quotes its value, which may hold a password.
 */
package dev.hasp.service.settings;
