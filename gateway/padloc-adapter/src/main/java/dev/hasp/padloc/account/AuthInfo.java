package dev.hasp.padloc.account;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.invite.InviteId;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.Session;
import dev.hasp.api.session.SessionId;
import dev.hasp.padloc.factor.AuthenticatorInfo;
import dev.hasp.padloc.factor.KeyStoreMethods;
import dev.hasp.padloc.wire.DeviceInfo;
import dev.hasp.padloc.wire.Provisioning;
import dev.hasp.padloc.wire.TypedObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** What fills an app's security page and its list of invites. */
record AuthInfo(
        List<DeviceInfo> trustedDevices,
        List<AuthenticatorInfo> authenticators,
        List<FactorId> mfaOrder,
        List<SessionInfo> sessions,
        List<KeyStoreMethods.KeyStoreEntryInfo> keyStoreEntries,
        List<OpenInvite> invites,
        Provisioning provisioning)
        implements TypedObject {

    record SessionInfo(
            SessionId id,
            AccountId account,
            Instant created,
            Instant updated,
            Instant lastUsed,
            boolean asAdmin,
            DeviceInfo device)
            implements TypedObject {

        static SessionInfo of(Session session, AccountId account) {
            return new SessionInfo(
                    session.id(),
                    account,
                    session.created(),
                    session.lastUsed(),
                    session.lastUsed(),
                    false,
                    new DeviceInfo("", session.device()));
        }
    }

    record OpenInvite(InviteId id, OrgId orgId, String orgName, Instant expires) {

        static OpenInvite of(Invite invite) {
            return new OpenInvite(invite.id(), invite.org().id(), invite.org().name(), invite.expires());
        }
    }

    static AuthInfo of(PadlocReads.Security own, List<Invite> invites, Caller caller, Optional<DeviceId> asking) {
        return new AuthInfo(
                map(own.devices(), device -> device(device, asking)),
                map(own.factors(), factor -> AuthenticatorInfo.of(factor, asking)),
                map(own.factors(), Factor::id),
                map(own.sessions(), session -> SessionInfo.of(session, caller.account())),
                map(
                        own.keyStore(),
                        entry -> new KeyStoreMethods.KeyStoreEntryInfo(
                                entry.id(), entry.created(), caller.account(), entry.factor())),
                map(invites, OpenInvite::of),
                Provisioning.of(caller));
    }

    /** A device's id would let its holder skip the second factor, so each app is told only its own. */
    private static DeviceInfo device(RememberedDevice device, Optional<DeviceId> asking) {
        String id = asking.filter(own -> device.current())
                .map(DeviceId::text)
                .orElse(device.id().toString());
        return new DeviceInfo(id, device.description());
    }

    private static <T, R> List<R> map(List<T> values, Function<T, R> function) {
        return values.stream().map(function).toList();
    }
}
