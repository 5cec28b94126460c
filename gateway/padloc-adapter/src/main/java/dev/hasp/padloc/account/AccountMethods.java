package dev.hasp.padloc.account;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.Credentials;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.EmailChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Membership;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.vault.VaultHeads;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpVerifier;
import dev.hasp.padloc.call.AdmittedCall;
import dev.hasp.padloc.call.NativeRequest;
import dev.hasp.padloc.login.AuthRequests;
import dev.hasp.padloc.wire.PadlocError;
import dev.hasp.padloc.wire.PadlocPbkdf2Params;
import dev.hasp.padloc.wire.PadlocRevisions;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Creates, reads and changes an account. Of what an app sends, only what a client must supply is taken. */
public final class AccountMethods {

    /** @param verify the name that {@code authToken} has in a recovery */
    record NewKeysParams(
            PadlocAccount account,
            Auth auth,
            @Nullable String authToken,
            @Nullable String verify) {

        Secret token() {
            return AuthRequests.token(authToken == null || authToken.isEmpty() ? verify : authToken);
        }
    }

    record Auth(PadlocPbkdf2Params keyParams, SrpVerifier verifier) {

        Credentials toNative() {
            return new Credentials(keyParams.toNative(), verifier);
        }
    }

    record ChangeEmailParams(EmailAddress email, String authToken) {}

    public static final String PATH = "/v1/account";

    private AccountMethods() {}

    public static Uni<?> create(AdmittedCall call) {
        return call.param(NewKeysParams.class)
                .map(params -> new Signup(
                        params.account().email(),
                        params.token(),
                        params.account().name(),
                        params.account().publicKey(),
                        params.account().secrets(),
                        params.auth().toNative(),
                        call.device()))
                .chain(signup ->
                        withoutSession(call, NativeRequest.post("/v1/accounts").json(signup)));
    }

    public static Uni<?> recover(AdmittedCall call) {
        return call.param(NewKeysParams.class)
                .map(params -> new Recovery(
                        params.account().email(),
                        params.token(),
                        params.account().publicKey(),
                        params.account().secrets(),
                        params.auth().toNative(),
                        call.device()))
                .chain(recovery -> withoutSession(
                        call, NativeRequest.post("/v1/recoveries").json(recovery)));
    }

    public static Uni<?> read(AdmittedCall call) {
        return call.fromAuth(PadlocReads::account, () -> call.get(PATH, Account.class))
                .call(() -> checkOwn(call))
                .chain(account -> holdings(call).map(holdings -> PadlocAccount.of(account, holdings)));
    }

    /** The second half of a password change comes this way too. auth-service tells it by {@code updated}. */
    public static Uni<?> update(AdmittedCall call) {
        return call.param(PadlocAccount.class)
                .chain(account -> call.compute(() -> NativeRequest.put(PATH)
                        .ifMatch(PadlocRevisions.nativePart(account.revision()).orElse(Revision.NONE))
                        .json(new AccountUpdate(
                                account.name(),
                                account.secrets(),
                                account.settings().toNative(),
                                account.updated()))))
                .chain(update -> change(call, call.ask(update, Account.class)))
                .onFailure(PadlocError.refusedWith(ErrorCode.STALE_REVISION))
                .transform(PadlocError.MERGE_CONFLICT::instead);
    }

    public static Uni<?> changeEmail(AdmittedCall call) {
        return call.param(ChangeEmailParams.class)
                .map(params -> NativeRequest.put(PATH + "/email")
                        .json(new EmailChange(params.email(), AuthRequests.token(params.authToken()))))
                .chain(request -> change(
                        call,
                        AdmittedCall.retryingStale(call.get(PATH, Account.class)
                                .chain(seen -> call.ask(request.ifMatch(seen.revision()), Account.class)))))
                .onFailure(PadlocError.refusedWith(ErrorCode.ACCOUNT_EXISTS))
                .transform(PadlocError.BAD_REQUEST::instead);
    }

    /** Only the admin portal names another account. Ignoring the id would answer with, or delete, the wrong one. */
    static Uni<Void> checkOwn(AdmittedCall call) {
        return call.optionalParam(AccountId.class)
                .invoke(id -> {
                    if (id.isPresent() && !id.get().equals(call.caller().account())) {
                        throw PadlocError.INSUFFICIENT_PERMISSIONS.because("that is not your account");
                    }
                })
                .replaceWithVoid();
    }

    static Uni<List<Membership>> memberships(AdmittedCall call) {
        return call.list(NativeRequest.get("/v1/orgs"), new TypeReference<Page<Membership>>() {});
    }

    /** The rest of the answer is read first, so that another service's outage cannot hide a new password's success. */
    private static Uni<PadlocAccount> change(AdmittedCall call, Uni<Account> write) {
        return holdings(call).chain(holdings -> write.map(account -> PadlocAccount.of(account, holdings)));
    }

    /** The app logs in next, and reads the whole account then. */
    private static Uni<PadlocAccount> withoutSession(AdmittedCall call, NativeRequest request) {
        return call.ask(request, Account.class)
                .map(account -> PadlocAccount.of(account, PadlocAccount.Holdings.UNKNOWN));
    }

    private static Uni<PadlocAccount.Holdings> holdings(AdmittedCall call) {
        return Uni.combine()
                .all()
                .unis(call.get("/v1/vaults", VaultHeads.class), memberships(call))
                .with((heads, orgs) ->
                        new PadlocAccount.Holdings(heads.items().get(0).revision(), orgs));
    }
}
