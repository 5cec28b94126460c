package dev.hasp.api.invite;

import java.util.List;

/** The invites that were made, in the order that they were asked for. */
public record SentInvites(List<Invite> invites) {
    public SentInvites {
        invites = List.copyOf(invites);
    }
}
