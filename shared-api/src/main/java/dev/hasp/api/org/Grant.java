package dev.hasp.api.org;

/** Leave to read a vault, and perhaps to write it. */
public record Grant(Grantee to, boolean write) {}
