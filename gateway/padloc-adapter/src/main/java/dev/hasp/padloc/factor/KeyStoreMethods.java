package dev.hasp.padloc.factor;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.keystore.KeyStoreEntryId;
import dev.hasp.api.keystore.KeyStoreRead;
import dev.hasp.api.keystore.NewKeyStoreEntry;
import dev.hasp.crypto.Secret;
import dev.hasp.padloc.call.AdmittedCall;
import dev.hasp.padloc.call.NativeRequest;
import dev.hasp.padloc.login.AuthRequests;
import dev.hasp.padloc.wire.TypedObject;
import io.smallrye.mutiny.Uni;
import java.time.Instant;

/** The keys behind quick unlock. */
public final class KeyStoreMethods {

    record CreateParams(FactorId authenticatorId, Secret data) {}

    record GetParams(KeyStoreEntryId id, String authToken) {}

    record PadlocKeyStoreEntry(
            KeyStoreEntryId id, Instant created, AccountId accountId, FactorId authenticatorId, Secret data)
            implements TypedObject {}

    public record KeyStoreEntryInfo(KeyStoreEntryId id, Instant created, AccountId accountId, FactorId authenticatorId)
            implements TypedObject {}

    private KeyStoreMethods() {}

    public static Uni<?> create(AdmittedCall call) {
        return call.param(CreateParams.class)
                .chain(params -> call.ask(
                                NativeRequest.post("/v1/key-store")
                                        .json(new NewKeyStoreEntry(params.authenticatorId(), params.data()))
                                        .once(),
                                KeyStoreEntry.class)
                        .map(entry -> withData(call, entry, params.data())));
    }

    public static Uni<?> read(AdmittedCall call) {
        return call.param(GetParams.class)
                .chain(params -> call.ask(
                        NativeRequest.post("/v1/key-store/" + params.id() + "/read")
                                .json(new KeyStoreRead(AuthRequests.token(params.authToken())))
                                .once(),
                        KeyStoreEntry.class))
                .map(entry -> withData(call, entry, requireNonNull(entry.data())));
    }

    public static Uni<?> delete(AdmittedCall call) {
        return call.param(KeyStoreEntryId.class)
                .chain(id ->
                        call.run(NativeRequest.delete("/v1/key-store/" + id).once()));
    }

    private static PadlocKeyStoreEntry withData(AdmittedCall call, KeyStoreEntry entry, Secret data) {
        return new PadlocKeyStoreEntry(
                entry.id(), entry.created(), call.caller().account(), entry.factor(), data);
    }
}
