package dev.hasp.auth.account;

import dev.hasp.api.audit.AuditAction;
import dev.hasp.api.audit.AuditDetail;
import dev.hasp.api.event.Event;
import dev.hasp.api.login.Device;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.audit.AuditEvent;

/** What the other services and the audit log are told of an account. */
public final class AccountEvents {

    private AccountEvents() {}

    public static Event.AccountChanged changed(AccountRow account) {
        return new Event.AccountChanged(
                account.id(),
                account.revision().number(),
                account.email(),
                account.name(),
                Bytes.fromBase64(account.state().publicKey()),
                account.isDeleted());
    }

    /** Something that the account did on that device, as far as anyone can tell, without a session. */
    public static AuditEvent did(AccountRow account, AuditAction action, Device device) {
        return AuditEvent.of(action).by(account.id(), account.email()).with(AuditDetail.DEVICE, device.description());
    }
}
