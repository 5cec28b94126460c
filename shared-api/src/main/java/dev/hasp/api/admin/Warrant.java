package dev.hasp.api.admin;

/** An order that is sealed under a server key, which is all its authority. */
public record Warrant(String sealed) {}
