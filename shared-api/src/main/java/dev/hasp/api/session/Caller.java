package dev.hasp.api.session;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.crypto.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Who signed a request.
 *
 * @param publicKey the account's key today. A membership that names another key counts as suspended
 * @param number that of the account's revision, which tells whether this or an event is the later news
 * @param strongFactor whether the session has shown a second factor stronger than mail
 * @param revision of the account, as it was when the session was looked up. The release before this one does not send it
 * @param machineOrg a machine's organization, whose share its calls count against. Nor does that release send this
 */
public record Caller(
        SessionId session,
        AccountId account,
        EmailAddress email,
        String name,
        Bytes publicKey,
        VaultId privateVault,
        long number,
        @Nullable AccountTerms terms,
        @Nullable Boolean strongFactor,
        @Nullable Revision revision,
        @Nullable OrgId machineOrg) {

    /** The release before this one may send no terms and no word of a factor. */
    public Caller {
        terms = requireNonNullElse(terms, AccountTerms.PLAIN);
        strongFactor = requireNonNullElse(strongFactor, false);
    }

    public Caller(
            SessionId session,
            AccountId account,
            EmailAddress email,
            String name,
            Bytes publicKey,
            VaultId privateVault,
            long number) {
        this(session, account, email, name, publicKey, privateVault, number, null, null, null, null);
    }

    @Override
    public AccountTerms terms() {
        return requireNonNull(terms);
    }

    @Override
    public Boolean strongFactor() {
        return requireNonNull(strongFactor);
    }

    public Caller at(EmailAddress address) {
        return new Caller(
                session,
                account,
                address,
                name,
                publicKey,
                privateVault,
                number,
                terms,
                strongFactor,
                revision,
                machineOrg);
    }
}
