package dev.hasp.client;

import dev.hasp.api.invite.Invite;
import dev.hasp.crypto.Password;

/** An invite and its secret, which must reach the invitee by a way that the server cannot read. */
public record SentInvite(Invite invite, Password secret) {}
