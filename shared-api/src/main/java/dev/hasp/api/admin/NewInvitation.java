package dev.hasp.api.admin;

import dev.hasp.api.account.EmailAddress;

/** The address to invite. */
public record NewInvitation(EmailAddress email) {}
