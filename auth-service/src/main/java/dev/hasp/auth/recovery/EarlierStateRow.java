package dev.hasp.auth.recovery;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.resource.Deletion;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.account.AccountState;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** A state of an account that a recovery, or its undoing, has replaced. */
@Entity
@Table(schema = "auth", name = "earlier_states")
public class EarlierStateRow {
    @Id
    private UUID id;

    private UUID accountId;

    @Embedded
    private AccountState state;

    private Instant replacedAt;

    EarlierStateRow() {}

    EarlierStateRow(UUID id, AccountRow account, Instant now) {
        this.id = id;
        this.accountId = account.id().uuid();
        this.state = account.state();
        this.replacedAt = now;
    }

    public UUID id() {
        return id;
    }

    AccountId account() {
        return new AccountId(accountId);
    }

    public AccountState state() {
        return state;
    }

    public boolean isKept(Instant now) {
        return now.isBefore(keptUntil());
    }

    Instant replacedAt() {
        return replacedAt;
    }

    Instant keptUntil() {
        return replacedAt.plus(Deletion.GRACE);
    }
}
