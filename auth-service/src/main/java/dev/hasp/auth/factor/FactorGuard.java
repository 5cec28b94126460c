package dev.hasp.auth.factor;

import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.org.OrgDirectory;
import dev.hasp.api.session.Caller;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Keeps a session that was opened by mail from changing the login factors of an account that has a stronger one, if an
 * organization of that account requires it. The session could otherwise add a factor of its own, and show that.
 */
@Singleton
class FactorGuard {
    private final AuthDatabase database;
    private final FactorTable table;
    private final OrgDirectory orgs;

    FactorGuard(AuthDatabase database, FactorTable table, OrgDirectory orgs) {
        this.database = database;
        this.table = table;
        this.orgs = orgs;
    }

    Uni<Void> check(Caller caller) {
        return Steps.when(
                !caller.strongFactor(),
                () -> database.statements(sql -> table.usable(sql, Optional.of(caller.account())))
                        .chain(usable -> Steps.when(
                                usable.all().stream().anyMatch(FactorRow::isStrong),
                                () -> orgs.checkFactorEverywhere(caller))));
    }

    /** A factor for quick unlock opens no session, so it is left alone. */
    Uni<Void> check(Caller caller, FactorId id) {
        return database.statements(sql -> table.all(sql, caller.account()))
                .chain(rows -> Steps.when(
                        rows.stream().anyMatch(row -> row.id().equals(id) && row.serves(FactorPurpose.LOGIN)),
                        () -> check(caller)));
    }
}
