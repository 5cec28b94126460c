package dev.hasp.api.audit;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.vault.VaultId;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which entries are wanted. An entry must meet every part that is given.
 *
 * @param actions codes, or families such as {@code vault}, of which it must have one
 * @param account the id or address of its actor or subject
 * @param since the earliest time, included
 * @param until the latest time, left out
 */
public record AuditFilter(
        List<String> actions,
        @Nullable String account,
        @Nullable VaultId vault,
        @Nullable Instant since,
        @Nullable Instant until) {

    private static final Pattern ACTION = Pattern.compile("[a-z-]{1,40}(\\.[a-z-]{1,40})?");
    private static final Instant LAST = Instant.parse("9999-12-31T23:59:59Z");

    public static final AuditFilter ALL = new AuditFilter(List.of(), null, null, null, null);

    public AuditFilter {
        actions = List.copyOf(actions);
        if (actions.size() > 100 || !actions.stream().allMatch(ACTION.asMatchPredicate())) {
            throw new IllegalArgumentException(
                    "action takes up to 100 codes or families, such as vault.read or member");
        }
        if (account != null) {
            account = account.contains("@")
                    ? new EmailAddress(account).canonical()
                    : Ids.parse(account).toString();
        }
        since = checked("since", since);
        until = checked("until", until);
    }

    public AuditFilter withActions(String... wanted) {
        return new AuditFilter(List.of(wanted), account, vault, since, until);
    }

    public AuditFilter withAccount(String idOrAddress) {
        return new AuditFilter(actions, idOrAddress, vault, since, until);
    }

    public AuditFilter withVault(VaultId id) {
        return new AuditFilter(actions, account, id, since, until);
    }

    public AuditFilter between(@Nullable Instant from, @Nullable Instant to) {
        return new AuditFilter(actions, account, vault, from, to);
    }

    private static @Nullable Instant checked(String name, @Nullable Instant time) {
        if (time != null && (time.isBefore(Instant.EPOCH) || time.isAfter(LAST))) {
            throw new IllegalArgumentException(name + " must lie in the years 1970 to 9999");
        }
        return time == null ? null : time.truncatedTo(ChronoUnit.MILLIS);
    }
}
