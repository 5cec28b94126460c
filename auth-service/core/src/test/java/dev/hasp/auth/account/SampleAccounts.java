package dev.hasp.auth.account;

import static dev.hasp.auth.Samples.NOW;
import static dev.hasp.auth.Samples.RANDOM;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.account.Signup;
import dev.hasp.api.session.Caller;
import dev.hasp.api.session.SessionId;
import dev.hasp.auth.Samples;
import dev.hasp.crypto.Secret;
import java.time.Instant;
import java.util.UUID;

/** Accounts for the tests of other packages. */
public final class SampleAccounts {

    private SampleAccounts() {}

    /** Ada, who signed up just now with {@link Samples#KEY}. */
    public static AccountRow ada() {
        var signup = new Signup(
                Samples.ADA,
                Secret.generate(RANDOM),
                "Ada",
                Samples.KEY.publicKey(),
                Samples.secrets(),
                Samples.credentials(),
                Samples.LAPTOP);
        return new AccountRow(signup, NOW, RANDOM);
    }

    public static void recover(AccountRow account) {
        account.recover(
                AccountState.fresh(Samples.OTHER_KEY.publicKey(), Samples.secrets(), Samples.credentials(), RANDOM));
    }

    public static void resetPassword(AccountRow account) {
        account.resetPassword(new PasswordChange(Samples.secrets(), Samples.credentials()));
    }

    public static void move(AccountRow account, Instant when) {
        account.changeEmail(new EmailAddress("lovelace@example.com"), when);
    }

    public static Caller caller(AccountRow account) {
        return account.toCaller(new SessionId(UUID.randomUUID()));
    }
}
