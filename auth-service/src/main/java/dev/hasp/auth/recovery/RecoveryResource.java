package dev.hasp.auth.recovery;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.recovery.RecoveryApi;
import dev.hasp.api.recovery.UndoHandshakes;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.login.Handshakes;
import dev.hasp.auth.verification.Verifications;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Serves {@link RecoveryApi}. */
@Singleton
public class RecoveryResource implements RecoveryApi {
    private final AuthDatabase database;
    private final Verifications verifications;
    private final Recoveries recoveries;
    private final Handshakes handshakes;

    RecoveryResource(AuthDatabase database, Verifications verifications, Recoveries recoveries, Handshakes handshakes) {
        this.database = database;
        this.verifications = verifications;
        this.recoveries = recoveries;
        this.handshakes = handshakes;
    }

    @Override
    public Uni<Account> recover(Recovery recovery) {
        return recoveries.recover(recovery);
    }

    @Override
    public Uni<UndoHandshakes> startUndo(HandshakeRequest request) {
        List<Handshake> started = new ArrayList<>();
        return database.transaction(sql -> verifications
                        .spendForAccount(sql, request.token(), request.email(), Purpose.UNDO_RECOVERY)
                        .chain(account -> recoveries.kept(sql, account.id())))
                .call(kept -> Steps.require(
                        !kept.isEmpty(),
                        () -> ErrorCode.NOT_FOUND.because("the account was not recovered in the last 30 days")))
                .chain(kept -> Steps.each(
                        kept,
                        earlier -> handshakes
                                .start(earlier.account(), earlier.state().login(), earlier.id())
                                .invoke(started::add)))
                .replaceWith(() -> new UndoHandshakes(started));
    }
}
