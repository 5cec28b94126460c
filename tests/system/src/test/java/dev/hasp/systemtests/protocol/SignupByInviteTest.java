package dev.hasp.systemtests.protocol;

import dev.hasp.api.account.Account;
import dev.hasp.api.admin.Suspension;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.crypto.Secret;
import dev.hasp.systemtests.fixture.TestServer;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawOperator;
import dev.hasp.testkit.RawOrg;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** A closed server asks org-service, which asks invite-service, who is invited. */
@Isolated("It closes the shared server to new accounts")
class SignupByInviteTest {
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

    private static Answer signUp(RawLogin login) {
        return login.createAccount(login.verifiedToken(Purpose.SIGNUP), RawLogin.newDevice());
    }

    private static Answer isClosed(Answer answer) {
        return answer.isRefused(ErrorCode.SIGNUP_CLOSED, "without an invitation");
    }
}
