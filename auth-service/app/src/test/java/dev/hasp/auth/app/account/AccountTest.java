package dev.hasp.auth.app.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.AccountUpdate;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.Handshake;
import dev.hasp.api.resource.Revision;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.Call;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class AccountTest extends ServiceTest {
    private static final Password NEW = Password.of("the next master password");

    private RawUser user;
    private Account account;

    @BeforeEach
    void signUp() {
        user = RawUser.signUp();
        account = user.account();
    }

    @Test
    void anUnchangedAccountIsNotSentAgain() {
        assertThat(user.get("/v1/account").isSigned().as(Account.class)).isEqualTo(account);

        user.call("GET", "/v1/account")
                .header("If-None-Match", account.revision().entityTag())
                .signedBy(user)
                .send()
                .hasStatus(304)
                .isSigned();
    }

    @Test
    void aReplayedChangeIsStale() {
        Call rename = update(new AccountUpdate("Ada L.", account.secrets()));
        Account renamed = rename.send().as(Account.class);

        rename.send().isRefused(ErrorCode.STALE_REVISION, "changed").isSigned();
        assertThat(user.get("/v1/account").as(Account.class)).isEqualTo(renamed);
        assertThat(renamed.name()).isEqualTo("Ada L.");
    }

    @Test
    void halfOfAPasswordChangeIsRefused() {
        update(new AccountUpdate("Ada", RawLogin.under(NEW).secrets()))
                .send()
                .isRefused(ErrorCode.INVALID_REQUEST, "password change");
    }

    @Test
    void aPasswordChangeEndsTheOtherSessionsAndTellsTheOwner() {
        RawUser other = user.secondSession();

        Account changed = changePassword(account.revision()).as(Account.class);

        user.get("/v1/account").hasStatus(200);
        other.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "revoked").isSigned();
        assertThat(changed.secrets().open(NEW))
                .isEqualTo(RawLogin.PRIVATE_KEY.der().reveal());
        user.login().logIn(changed, user.device(), NEW).get("/v1/account").hasStatus(200);
        assertThat(events.onlyMailTo(account.email(), Mail.PasswordChanged.class)
                        .at())
                .isEqualTo(clock.instant());
    }

    @Test
    void aLoginThatBeganBeforeAPasswordChangeCannotFinishWithTheOldPassword() {
        Handshake handshake = user.login().handshake(user.device());
        changePassword(account.revision()).hasStatus(200);

        user.login()
                .prove(handshake, RawLogin.srp(handshake, RawLogin.PASSWORD), user.device(), false)
                .isRefused(ErrorCode.WRONG_PASSWORD, "wrong");
    }

    @Test
    void aStalePasswordChangeChangesNothing() {
        RawUser other = user.secondSession();

        changePassword(Revision.NONE).isRefused(ErrorCode.STALE_REVISION, "changed");

        other.get("/v1/account").hasStatus(200);
        assertThat(user.secondSession().get("/v1/account").as(Account.class)).isEqualTo(account);
    }

    private Call update(AccountUpdate update) {
        return user.call("PUT", "/v1/account")
                .ifMatch(account.revision())
                .json(update)
                .signedBy(user);
    }

    private Answer changePassword(Revision seen) {
        return user.call("PUT", "/v1/account/password")
                .ifMatch(seen)
                .json(RawLogin.under(NEW))
                .signedBy(user)
                .send();
    }
}
