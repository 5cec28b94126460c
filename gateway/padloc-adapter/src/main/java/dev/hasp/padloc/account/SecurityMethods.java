package dev.hasp.padloc.account;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorList;
import dev.hasp.api.factor.FactorOrder;
import dev.hasp.api.invite.Invite;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.resource.Page;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.Session;
import dev.hasp.crypto.srp.SrpVerifier;
import dev.hasp.padloc.call.AdmittedCall;
import dev.hasp.padloc.call.NativeRequest;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocPbkdf2Params;
import dev.hasp.service.context.Steps;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and changes how an account logs in. */
public final class SecurityMethods {

    record UpdateParams(
            @Nullable SrpVerifier verifier,
            @Nullable PadlocPbkdf2Params keyParams,
            @Nullable List<FactorId> mfaOrder) {

        Optional<Credentials> credentials() {
            if (verifier != null && keyParams != null) {
                return Optional.of(new Credentials(keyParams.toNative(), verifier));
            } else if (verifier != null || keyParams != null) {
                throw PadlocError.BAD_REQUEST.because("verifier and keyParams must change together");
            }
            return Optional.empty();
        }
    }

    private SecurityMethods() {}

    public static Uni<?> read(AdmittedCall call) {
        Optional<DeviceId> asking = call.deviceId();
        Caller caller = call.caller();
        return call.fromAuth((auth, request) -> auth.security(request, asking.orElse(null)), () -> listByList(call))
                .chain(own -> call.list(NativeRequest.get("/v1/invites"), new TypeReference<Page<Invite>>() {})
                        .map(invites -> AuthInfo.of(
                                own,
                                invites.stream()
                                        .filter(invite -> invite.expires().isAfter(call.now()))
                                        .toList(),
                                caller,
                                asking)));
    }

    private static Uni<PadlocReads.Security> listByList(AdmittedCall call) {
        return Uni.combine()
                .all()
                .unis(
                        devices(call, call.deviceId()),
                        call.ask(NativeRequest.get("/v1/factors").from(call.deviceId()), FactorList.class)
                                .map(FactorList::items),
                        call.list(NativeRequest.get("/v1/sessions"), new TypeReference<Page<Session>>() {}),
                        call.list(NativeRequest.get("/v1/key-store"), new TypeReference<Page<KeyStoreEntry>>() {}))
                .with(PadlocReads.Security::new);
    }

    /** New credentials are only held. They count once {@code updateAccount} brings the secrets that go with them. */
    public static Uni<?> update(AdmittedCall call) {
        return call.param(UpdateParams.class)
                .call(params -> Steps.ifPresent(
                        params.credentials(),
                        credentials -> call.run(NativeRequest.put(AccountMethods.PATH + "/pending-password")
                                .json(new PendingPassword(credentials, call.sent()))
                                .once())))
                .chain(params -> Steps.ifPresent(
                        Optional.ofNullable(params.mfaOrder()),
                        ids -> call.run(NativeRequest.put("/v1/factors/order")
                                .json(new FactorOrder(ids))
                                .once())));
    }

    /** The app names a device as it was shown it: itself by its own id, another by the entry's. */
    public static Uni<?> forgetDevice(AdmittedCall call) {
        return call.param(DeviceId.class)
                .chain(named -> devices(call, Optional.of(named))
                        .map(devices -> devices.stream()
                                .filter(device -> device.current()
                                        || device.id().toString().equals(named.text()))
                                .findFirst()
                                .orElseThrow(() -> PadlocError.NOT_FOUND.because("there is no such trusted device"))))
                .chain(device -> call.run(
                        NativeRequest.delete("/v1/devices/" + device.id()).once()));
    }

    private static Uni<List<RememberedDevice>> devices(AdmittedCall call, Optional<DeviceId> marked) {
        return call.list(NativeRequest.get("/v1/devices").from(marked), new TypeReference<Page<RememberedDevice>>() {});
    }
}
