package dev.hasp.api.admin;

/** A rule to put in place of the server's setting. */
public record NewSignupPolicy(SignupRule rule) {}
