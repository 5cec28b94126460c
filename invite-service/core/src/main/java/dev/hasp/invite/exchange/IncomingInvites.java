package dev.hasp.invite.exchange;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.intake.IntakeResult;
import dev.hasp.api.intake.InviteIntake;
import dev.hasp.api.invite.Invite;
import dev.hasp.invite.InviteDatabase;
import dev.hasp.service.call.Implementation;
import dev.hasp.service.database.DatabaseFailures;
import dev.hasp.service.idempotency.IdempotentIntake;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Answers {@link InviteIntake}. */
@Singleton
@Implementation
class IncomingInvites implements InviteIntake {
    private final InviteDatabase database;

    IncomingInvites(InviteDatabase database) {
        this.database = database;
    }

    @Override
    public Uni<IntakeResult> add(Invite invite) {
        return database.transaction(
                        sql -> IdempotentIntake.once(sql, invite.id().uuid(), () -> InviteStore.insert(sql, invite)))
                .onFailure(DatabaseFailures::isDuplicate)
                .transform(duplicate -> ErrorCode.ALREADY_EXISTS.because("the address has a later invite in Hasp"));
    }
}
