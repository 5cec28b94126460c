package dev.hasp.auth.app.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountSettings;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.account.PendingPassword;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.auth.app.PadlocLogin;
import dev.hasp.crypto.Password;
import dev.hasp.crypto.PasswordContainer;
import dev.hasp.crypto.PasswordKey;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A Padloc app's password change, and the settings that come with its account updates. */
@QuarkusTest
class PendingPasswordTest extends ServiceTest {
    private static final Password NEW = Password.of("the next master password");

    private RawUser other;
    private RawUser app;
    private Account account;
    private Instant stamped;

    @BeforeEach
    void signUp() {
        other = RawUser.signUp();
        app = PadlocLogin.of(other);
        account = other.account();
        stamped = account.updated().plusSeconds(1);
    }

    @Test
    void bothHalvesCommitWithTheSecond() {
        hold(app).hasStatus(204);
        assertOpensWith(RawLogin.PASSWORD);

        update(app, account, NEW, stamped).hasStatus(200);

        assertOpensWith(NEW);
        other.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "revoked");
        events.onlyMailTo(account.email(), Mail.PasswordChanged.class);
    }

    @Test
    void anUnrelatedUpdateKeepsTheOldPasswordAndARetryMustSendBothHalves() {
        hold(app).hasStatus(204);
        Account edited =
                update(app, account, RawLogin.PASSWORD, account.updated()).as(Account.class);

        update(app, account, NEW, stamped).isRefused(ErrorCode.STALE_REVISION, "changed");
        update(app, edited, NEW, stamped).isRefused(ErrorCode.CONFLICT, "old one still holds");
        assertOpensWith(RawLogin.PASSWORD);
        other.get("/v1/account").hasStatus(200);
    }

    @Test
    void noOtherSessionCanHoldOrUseTheCredentials() {
        hold(other).isRefused(ErrorCode.FORBIDDEN, "only a Padloc app");
        hold(app).hasStatus(204);

        update(other, account, NEW, stamped).isRefused(ErrorCode.CONFLICT, "old one still holds");
    }

    @Test
    void settingsStayUntilAnUpdateBringsOthers() {
        var quiet = new AccountSettings(true, false, true, false, false, true);
        assertThat(account.settings()).isEqualTo(AccountSettings.DEFAULT);

        Account changed = put(other, account, new AccountUpdate("Ada", account.secrets(), quiet, null))
                .as(Account.class);
        put(other, changed, new AccountUpdate("Ada L.", account.secrets())).hasStatus(200);

        assertThat(app.get("/v1/account").as(Account.class).settings()).isEqualTo(quiet);
    }

    private void assertOpensWith(Password password) {
        RawUser fresh = other.login().logIn(account, other.device(), password);
        assertThat(fresh.get("/v1/account").as(Account.class).secrets().open(password))
                .isEqualTo(secret());
    }

    private Answer hold(RawUser user) {
        return user.call("PUT", "/v1/account/pending-password")
                .once()
                .json(new PendingPassword(RawLogin.under(NEW).credentials(), stamped.plusSeconds(1)))
                .signedBy(user)
                .send();
    }

    /** With the account's salt, as the app keeps it. */
    private static Answer update(RawUser user, Account seen, Password password, Instant stamp) {
        PasswordKey key = PasswordKey.derive(password, seen.secrets().keyParams());
        return put(
                user,
                seen,
                new AccountUpdate("Ada", PasswordContainer.seal(key, secret(), RawLogin.RANDOM), null, stamp));
    }

    private static Answer put(RawUser user, Account seen, AccountUpdate update) {
        return user.call("PUT", "/v1/account")
                .ifMatch(seen.revision())
                .json(update)
                .signedBy(user)
                .send();
    }

    private static byte[] secret() {
        return RawLogin.PRIVATE_KEY.der().reveal();
    }
}
