package dev.hasp.mail.letter;

import dev.hasp.api.event.Mail;

/** Each mail's subject line. No code and no secret goes there, since subjects show on locked screens. */
final class Subjects {
    private Subjects() {}

    static String of(Mail mail) {
        if (mail instanceof Mail.Code code) {
            return "Your Hasp code to " + Wording.action(code.purpose());
        } else if (mail instanceof Mail.PasswordChanged) {
            return "Your Hasp master password was changed";
        } else if (mail instanceof Mail.EmailChanged) {
            return "The address of your Hasp account was changed";
        } else if (mail instanceof Mail.AccountDeleted) {
            return "Your Hasp account was deleted";
        } else if (mail instanceof Mail.AccountRecovered) {
            return "Your Hasp account was recovered";
        } else if (mail instanceof Mail.RecoveryUndone) {
            return "The recovery of your Hasp account was undone";
        }
        return aboutOrg(mail);
    }

    private static String aboutOrg(Mail mail) {
        if (mail instanceof Mail.Invited invited) {
            return (invited.alreadyMember() ? "Confirm your membership of " : "You are invited to join ")
                    + quoted(invited.org());
        } else if (mail instanceof Mail.InviteAccepted accepted) {
            return accepted.invitee() + " has accepted your invite to " + quoted(accepted.org());
        } else if (mail instanceof Mail.Joined joined) {
            return "You are a member of " + quoted(joined.org());
        } else if (mail instanceof Mail.MemberRecovered recovered) {
            return recovered.member() + " needs a new invite to " + quoted(recovered.org());
        } else if (mail instanceof Mail.MemberReaddressed moved) {
            return moved.member() + " needs a new invite to " + quoted(moved.org());
        } else if (mail instanceof Mail.VaultDeleted deleted) {
            return "The vault " + quoted(deleted.vault()) + " was deleted";
        }
        return "The organization " + quoted(((Mail.OrgDeleted) mail).org()) + " was deleted";
    }

    private static String quoted(String name) {
        return '"' + name + '"';
    }
}
