package dev.hasp.vault.version;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.json.BadJsonException;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.crypto.Accessor;
import java.util.List;
import java.util.Optional;

/** What the server can check of a version without opening it. */
public final class HeaderRules {
    private HeaderRules() {}

    static VaultHeader read(byte[] frame) {
        try {
            return VaultFrame.header(frame);
        } catch (BadJsonException | IllegalArgumentException e) {
            throw ErrorCode.INVALID_REQUEST.because("the body is not a vault version: " + e.getMessage());
        }
    }

    /** Someone who joined later could not decrypt an earlier version. They do not get it either, in case a reader's key ever leaks. */
    public static void checkWasReader(VaultHeader header, AccountId caller, long number) {
        if (!isAccessor(header, caller)) {
            throw ErrorCode.FORBIDDEN.because(
                    "version " + number + " was not encrypted for you, as you had no access when it was written");
        }
    }

    /** @param orgRevision the organization's present revision, or nothing for a private vault */
    static void check(VaultHeader header, AccountId writer, Optional<Revision> orgRevision) {
        if (orgRevision.isEmpty()) {
            if (!header.accessors().stream().map(Accessor::id).toList().equals(List.of(writer.toString()))) {
                throw ErrorCode.INVALID_REQUEST.because("a private vault's only accessor must be its owner");
            }
        } else if (header.orgRevision() == null) {
            throw ErrorCode.INVALID_REQUEST.because("a shared vault's header needs orgRevision");
        } else if (!header.orgRevision().equals(orgRevision.get())) {
            throw ErrorCode.STALE_ORG.because("the organization has changed; read it and compute the accessors again");
        } else if (!isAccessor(header, writer)) {
            throw ErrorCode.INVALID_REQUEST.because("the writer must be among the accessors");
        }
    }

    private static boolean isAccessor(VaultHeader header, AccountId account) {
        return header.accessors().stream().map(Accessor::id).anyMatch(account.toString()::equals);
    }
}
