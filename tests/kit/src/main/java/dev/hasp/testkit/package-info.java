/**
 * Bare calls to Hasp's API, and the small helpers that all tests share. They work alike against a whole server and against
 * one service, whichever is the {@link dev.hasp.testkit.ServerUnderTest}.
 */
package dev.hasp.testkit;
