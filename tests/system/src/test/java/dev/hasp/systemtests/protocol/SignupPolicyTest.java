package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailChange;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.login.Verification;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.time.Instant;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("It closes the shared server to new accounts")
class SignupPolicyTest {
    private static final TestServer SERVER = TestServer.shared();

    private final RawOperator operator = RawOperator.shared();

    @Test
    void byInvitationOnlyAnInvitedAddressSignsUpAndAnotherCannot() {
        RawOrg org = RawOrg.create();
        RawLogin byOperator = RawLogin.newAddress();
        RawLogin byOrg = RawLogin.newAddress();
        RawLogin stranger = RawLogin.newAddress();

        operator.withSignup("invited", () -> {
            operator.invite(byOperator.email().text().toUpperCase(Locale.ROOT));
            org.invite(byOrg.email().text());

            signUp(byOperator).hasStatus(200);
            signUp(byOrg).hasStatus(200);
            isClosed(signUp(stranger));
        });

        signUp(stranger).hasStatus(200);
    }

    @Test
    void theRefusalRevealsNoAccountAndNoInvitation() {
        RawLogin member = RawUser.signUp().login();
        RawLogin stranger = RawLogin.newAddress();
        RawLogin invited = RawLogin.newAddress();
        operator.invite(invited.email().text());

        operator.withSignup("invited", () -> {
            assertThat(isClosed(signUp(member)).text())
                    .isEqualTo(isClosed(signUp(stranger)).text());
            assertThat(Stream.of(member, stranger, invited)
                            .map(SignupPolicyTest::withoutTheMailbox)
                            .distinct())
                    .singleElement()
                    .asString()
                    .contains("verification_ended");
        });
    }

    @Test
    void anInvitationThatWasWithdrawnOrUsedAdmitsNobody() {
        RawOrg org = RawOrg.create();
        RawLogin login = RawLogin.newAddress();
        String address = login.email().text();

        operator.withSignup("invited", () -> {
            Secret token = login.verifiedToken(Purpose.SIGNUP);
            operator.write(
                            "DELETE",
                            "signup/invitations/" + operator.invite(address).id(),
                            null)
                    .hasStatus(204);
            org.owner().withdraw(org.invite(address).id()).hasStatus(204);
            isClosed(login.createAccount(token, RawLogin.newDevice()));

            org.invite(address);
            operator.on(org.id(), "PUT", "/suspension", new Suspension("")).hasStatus(200);
            isClosed(login.createAccount(token, RawLogin.newDevice()));

            operator.invite(address);
            SERVER.awaitMail(address, "invited to sign up");
            Account account = login.createAccount(token, RawLogin.newDevice()).as(Account.class);
            operator.on(account.id(), "DELETE", "", null).hasStatus(200);
            isClosed(signUp(login));
        });
    }

    @Test
    void listedDomainsAdmitTheirOwnAndAnOrganizationsInviteOnlyIfListedToo() {
        RawOrg org = RawOrg.create();
        RawLogin outsider = RawLogin.newAddress();
        org.invite(outsider.email().text());

        operator.withSignup("example.org", () -> {
            signUp(RawLogin.of(SERVER.newAddress().replace(".com", ".org"))).hasStatus(200);
            isClosed(signUp(outsider));
        });
        operator.withSignup("example.org,invited", () -> signUp(outsider).hasStatus(200));
    }

    @Test
    void aChangeOfAddressIsNoWayRound() {
        RawUser user = RawUser.signUp();
        RawLogin next = RawLogin.newAddress();
        EmailChange change = new EmailChange(next.email(), next.verifiedToken(Purpose.CHANGE_EMAIL));
        Supplier<Answer> move = () -> user.call("PUT", "/v1/account/email")
                .ifMatch(user.account().revision())
                .json(change)
                .signedBy(user)
                .send();

        operator.withSignup("example.org", () -> isClosed(move.get()));
        operator.withSignup("invited", () -> {
            isClosed(move.get());
            operator.invite(next.email().text());
            assertThat(move.get().as(Account.class).email()).isEqualTo(next.email());
        });
    }

    private static Answer signUp(RawLogin login) {
        return login.createAccount(login.verifiedToken(Purpose.SIGNUP), RawLogin.newDevice());
    }

    /** All that someone who cannot read the address's mail gets to see, save the token and its time. */
    private static String withoutTheMailbox(RawLogin login) {
        Verification asked = login.ask(Purpose.SIGNUP, null).as(Verification.class);
        return new Verification(
                        Secret.of(new byte[32]),
                        asked.verified(),
                        Instant.EPOCH,
                        asked.challenge(),
                        asked.accountExists(),
                        asked.factorRequired())
                + login.createAccount(asked.token(), RawLogin.newDevice()).text();
    }

    private static Answer isClosed(Answer answer) {
        return answer.isRefused(ErrorCode.SIGNUP_CLOSED, "without an invitation");
    }
}
