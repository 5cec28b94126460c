package dev.hasp.service.notice;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.live.Hint;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.VaultId;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What has changed. As a line it is {@code KIND ID}, or {@code KIND ID ACCOUNT}.
 *
 * @param only the one account that it is meant for
 */
public record ChangeNotice(Hint hint, @Nullable AccountId only) {

    /** The kind that says that a session's streams must end. It is passed on to nobody. */
    public static final String SESSION = "session";

    private static final Pattern FORM =
            Pattern.compile("([a-z]+) (%1$s)(?: (%1$s))?".formatted("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"));

    public static ChangeNotice of(VaultId vault) {
        return new ChangeNotice(new Hint(Hint.VAULT, vault.uuid()), null);
    }

    public static ChangeNotice of(OrgId org) {
        return new ChangeNotice(new Hint(Hint.ORG, org.uuid()), null);
    }

    public static ChangeNotice of(AccountId account) {
        return new ChangeNotice(new Hint(Hint.ACCOUNT, account.uuid()), account);
    }

    /** Someone who has left is no longer among the members, so the notice names them. */
    public static ChangeNotice departure(OrgId org, AccountId member) {
        return new ChangeNotice(new Hint(Hint.ORG, org.uuid()), member);
    }

    public static ChangeNotice ended(SessionId session) {
        return new ChangeNotice(new Hint(SESSION, session.uuid()), null);
    }

    /** Nothing for a form that a later release added. */
    public static Optional<ChangeNotice> parse(String line) {
        Matcher words = FORM.matcher(line);
        return words.matches()
                ? Optional.of(new ChangeNotice(
                        new Hint(words.group(1), UUID.fromString(words.group(2))),
                        words.group(3) == null ? null : AccountId.fromString(words.group(3))))
                : Optional.empty();
    }

    String line() {
        return hint.kind() + " " + hint.id() + (only == null ? "" : " " + only.uuid());
    }
}
