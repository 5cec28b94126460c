package dev.hasp.auth.recovery;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.login.Device;
import dev.hasp.auth.account.AccountEvents;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.keystore.KeyStoreTable;
import dev.hasp.auth.session.SessionStore;
import dev.hasp.service.audit.AuditRecorder;
import dev.hasp.service.database.Sql;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;

/** The ways into an account that outlast a password: its sessions, its remembered devices and its quick unlock. */
@Singleton
class AccountAccessReset {
    private final SessionStore sessions;
    private final RememberedDevices devices;
    private final KeyStoreTable keyStore;
    private final AuditRecorder audit;

    AccountAccessReset(SessionStore sessions, RememberedDevices devices, KeyStoreTable keyStore, AuditRecorder audit) {
        this.sessions = sessions;
        this.devices = devices;
        this.keyStore = keyStore;
        this.audit = audit;
    }

    /** Whoever knew the old password is left with none. */
    Uni<Void> clear(Sql sql, AccountId account, Instant now) {
        return sessions.revokeAll(sql, account)
                .chain(() -> devices.forgetAll(sql, account, now))
                .chain(() -> keyStore.deleteAll(sql, account));
    }

    /** Remembers the device that has set the new password, and records how it did. */
    Uni<Void> grant(Sql sql, AccountRow account, Device device, AuditAction how) {
        return devices.remember(sql, account.id(), device)
                .chain(() -> audit.record(sql, AccountEvents.did(account, how, device)));
    }
}
