package dev.hasp.api.admin;

/** @param own whether an operator has set the rule, in place of the server's setting */
public record SignupPolicy(SignupRule rule, boolean own) {}
