package dev.hasp.api.machine;

/** Starts a machine's login. */
public record MachineHandshakeRequest(TokenId tokenId) {}
