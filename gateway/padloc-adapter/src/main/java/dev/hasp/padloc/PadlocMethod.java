package dev.hasp.padloc;

import dev.hasp.padloc.account.AccountDeletion;
import dev.hasp.padloc.account.AccountMethods;
import dev.hasp.padloc.account.SecurityMethods;
import dev.hasp.padloc.call.AdmittedCall;
import dev.hasp.padloc.factor.AuthenticatorMethods;
import dev.hasp.padloc.factor.KeyStoreMethods;
import dev.hasp.padloc.invite.InviteMethods;
import dev.hasp.padloc.login.AuthRequests;
import dev.hasp.padloc.login.SessionMethods;
import dev.hasp.padloc.org.OrgMethods;
import dev.hasp.padloc.vault.AttachmentMethods;
import dev.hasp.padloc.vault.SharedVaults;
import dev.hasp.padloc.vault.VaultMethods;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.RequestEnvelope;
import dev.hasp.padloc.wire.TypedObject;
import io.smallrye.mutiny.Uni;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A method of Padloc's protocol, and the function that serves it. */
record PadlocMethod(Kind kind, boolean large, Function<AdmittedCall, Uni<?>> handler) {

    enum Kind {
        /** Needs no session. What it changes is guarded by a token or a handshake that is spent once. */
        PUBLIC,
        READ,
        /** A read that every sync makes. It begins with {@link AdmittedCall#fromAuth}, which has its signature remembered. */
        SYNC,
        WRITE
    }

    /** The admin portal, migration from Padloc 2, and what only Padloc 3 apps call, billing included. */
    static final Set<String> UNSUPPORTED = Set.of(
            "listAccounts",
            "listOrgs",
            "listChangeLogEntries",
            "listRequestLogEntries",
            "getLegacyData",
            "deleteLegacyAccount",
            "requestMFACode",
            "retrieveMFAToken",
            "initAuth",
            "createSession",
            "getBillingProviders");

    static final Map<String, PadlocMethod> ALL = Map.ofEntries(
            Map.entry("startAuthRequest", open(AuthRequests::start)),
            Map.entry("completeAuthRequest", open(AuthRequests::complete)),
            Map.entry("startCreateSession", open(SessionMethods::start)),
            Map.entry("completeCreateSession", open(SessionMethods::complete)),
            Map.entry("revokeSession", write(SessionMethods::revoke)),
            Map.entry("getAuthInfo", sync(SecurityMethods::read)),
            Map.entry("updateAuth", write(SecurityMethods::update)),
            Map.entry("removeTrustedDevice", write(SecurityMethods::forgetDevice)),
            Map.entry("startRegisterAuthenticator", write(AuthenticatorMethods::start)),
            Map.entry("completeRegisterAuthenticator", write(AuthenticatorMethods::complete)),
            Map.entry("deleteAuthenticator", write(AuthenticatorMethods::delete)),
            Map.entry("createKeyStoreEntry", write(KeyStoreMethods::create)),
            Map.entry("getKeyStoreEntry", write(KeyStoreMethods::read)),
            Map.entry("deleteKeyStoreEntry", write(KeyStoreMethods::delete)),
            Map.entry("createAccount", open(AccountMethods::create)),
            Map.entry("recoverAccount", open(AccountMethods::recover)),
            Map.entry("getAccount", sync(AccountMethods::read)),
            Map.entry("updateAccount", upload(AccountMethods::update)),
            Map.entry("changeEmail", write(AccountMethods::changeEmail)),
            Map.entry("deleteAccount", write(AccountDeletion::run)),
            Map.entry("createOrg", write(OrgMethods::create)),
            Map.entry("getOrg", sync(OrgMethods::read)),
            Map.entry("updateOrg", upload(OrgMethods::update)),
            Map.entry("deleteOrg", write(OrgMethods::delete)),
            Map.entry("getInvite", read(InviteMethods::read)),
            Map.entry("acceptInvite", write(InviteMethods::accept)),
            Map.entry("createVault", write(SharedVaults::create)),
            Map.entry("deleteVault", write(SharedVaults::delete)),
            Map.entry("getVault", read(VaultMethods::read)),
            Map.entry("updateVault", upload(VaultMethods::update)),
            Map.entry("createAttachment", upload(AttachmentMethods::create)),
            Map.entry("getAttachment", read(AttachmentMethods::read)),
            Map.entry("deleteAttachment", write(AttachmentMethods::delete)));

    static PadlocMethod of(RequestEnvelope request) {
        if (UNSUPPORTED.contains(request.method())) {
            throw PadlocError.NOT_SUPPORTED.because("this server does not offer " + request.method());
        }
        if (!request.version().equals(TypedObject.VERSION)) {
            throw PadlocError.UNSUPPORTED_VERSION.because("this server speaks to Padloc 4 apps only");
        }
        return Optional.ofNullable(ALL.get(request.method()))
                .orElseThrow(() -> PadlocError.INVALID_REQUEST.because("there is no such method"));
    }

    static boolean mayBeLarge(String name) {
        return Optional.ofNullable(ALL.get(name)).filter(PadlocMethod::large).isPresent();
    }

    private static PadlocMethod open(Function<AdmittedCall, Uni<?>> handler) {
        return new PadlocMethod(Kind.PUBLIC, false, handler);
    }

    private static PadlocMethod read(Function<AdmittedCall, Uni<?>> handler) {
        return new PadlocMethod(Kind.READ, false, handler);
    }

    private static PadlocMethod sync(Function<AdmittedCall, Uni<?>> handler) {
        return new PadlocMethod(Kind.SYNC, false, handler);
    }

    private static PadlocMethod write(Function<AdmittedCall, Uni<?>> handler) {
        return new PadlocMethod(Kind.WRITE, false, handler);
    }

    private static PadlocMethod upload(Function<AdmittedCall, Uni<?>> handler) {
        return new PadlocMethod(Kind.WRITE, true, handler);
    }
}
