package dev.hasp.auth.recovery;

import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountState;
import dev.hasp.auth.factor.UsableFactors;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/**
 * A state of an account that a recovery, or its undoing, has replaced. The columns {@code factors} and {@code backup_codes}
 * are not mapped: they are only ever compared with those tables, in SQL.
 */
@Entity
@Table(schema = "auth", name = "earlier_states")
public class EarlierStateRow {

    @Id
    private UUID id;

    private UUID accountId;
    private AccountState state;
    private Instant replacedAt;
    private long keysEpoch;

    /** Whether the account has gone back to older keys than these. */
    private boolean undone;

    EarlierStateRow() {}

    EarlierStateRow(UUID id, AccountRow account, Instant now) {
        this.id = id;
        this.accountId = account.id().uuid();
        this.state = account.state();
        this.replacedAt = now;
        this.keysEpoch = account.keysEpoch();
    }

    public UUID id() {
        return id;
    }

    UUID accountId() {
        return accountId;
    }

    long keysEpoch() {
        return keysEpoch;
    }

    public AccountState state() {
        return state;
    }

    public Instant replacedAt() {
        return replacedAt;
    }

    public boolean isKept(Instant now) {
        return now.isBefore(keptUntil());
    }

    /** Going back takes no factor, since the recoverer may have changed them all. Going forward again does. */
    boolean needsFactor(UsableFactors present) {
        return undone && present.guardLogin();
    }

    Instant keptUntil() {
        return replacedAt.plus(Deletion.GRACE);
    }
}
