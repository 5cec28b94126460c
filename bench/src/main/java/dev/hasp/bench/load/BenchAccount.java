package dev.hasp.bench.load;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.login.HandshakeRequest;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.api.login.VerificationRequest;
import dev.hasp.api.vault.VaultId;
import dev.hasp.bench.rig.RunningServer;
import dev.hasp.client.HaspClient;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.keys.AccountSecrets;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.crypto.RsaPrivateKey;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;

/** An account, in the SDK for setting things up, and with a second session for bare calls. */
public record BenchAccount(UnlockedAccount sdk, TimedHttpClient wire, DeviceId device, RsaPrivateKey key) {

    private static final Password PASSWORD = Password.of(UUID.randomUUID().toString());

    /** Key derivation costs the server nothing, so it is made cheap here. */
    public static BenchAccount signUp(RunningServer server) throws IOException, InterruptedException {
        var email = new EmailAddress(UUID.randomUUID() + "@example.com");
        UnlockedAccount sdk = HaspClient.builder(server.url().toString())
                .allowWeakKeyDerivation()
                .allowWeakPassword()
                .iterations(1)
                .build()
                .startSignup(email.text())
                .enterCode(server.mail().takeCode(email))
                .finish("Ada", PASSWORD);
        Account account = sdk.details();
        PasswordKey masterKey = PasswordKey.derive(PASSWORD, account.secrets().keyParams());
        DeviceId device = DeviceId.generate(TimedHttpClient.RANDOM);
        return new BenchAccount(
                sdk,
                TimedHttpClient.to(server).loggedIn(server.mail(), email, PASSWORD, device),
                device,
                AccountSecrets.open(account.secrets(), masterKey, account.publicKey(), TimedHttpClient.RANDOM)
                        .privateKey());
    }

    public Account account() {
        return sdk.details();
    }

    public LoadOperation logInAndOut() {
        return () -> {
            TimedHttpClient.Opened session = logIn(false);
            return session.time().plus(session.wire().logOut().time());
        };
    }

    public LoadOperation read(VaultId vault) {
        return () -> wire.get("/v1/vaults/" + vault).expecting(200).time();
    }

    /** On a remembered device, which needs no code. */
    TimedHttpClient.Opened logIn(boolean forPadloc) {
        var stranger = new TimedHttpClient(wire.server(), Optional.empty());
        EmailAddress email = account().email();
        TimedHttpClient.Timed asked =
                stranger.post("/v1/verifications", new VerificationRequest(email, Purpose.LOGIN, device));
        var request = new HandshakeRequest(email, asked.as(Verification.class).token());
        TimedHttpClient.Opened session = stranger.open(request, PASSWORD, device, false, forPadloc);
        return new TimedHttpClient.Opened(session.wire(), asked.time().plus(session.time()));
    }
}
