package dev.hasp.auth.app.account;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import dev.hasp.api.account.EmailChange;
import dev.hasp.api.account.PasswordChange;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.recovery.Recovery;
import dev.hasp.api.resource.Deletion;
import dev.hasp.crypto.RsaPrivateKey;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A new address, as the other services and a later recovery meet it. */
@QuarkusTest
class AddressChangeTest extends ServiceTest {
    private RawMember ada;
    private RawLogin next;

    @BeforeEach
    void signUp() {
        ada = RawMember.signUp();
        next = RawLogin.newAddress();
    }

    @Test
    void theOthersHearOfItAndTheOldAddressIsFree() {
        move(next, next.verifiedToken(Purpose.CHANGE_EMAIL)).statusCode(200);

        assertThat(events.published(Event.AccountChanged.class))
                .filteredOn(event -> event.account().equals(ada.id()))
                .extracting(Event.AccountChanged::email)
                .containsExactly(next.email());
        assertThat(events.onlyMailTo(ada.email(), Mail.EmailChanged.class).newAddress())
                .isEqualTo(next.email());
        assertThat(ada.user().login().signUp().account().id()).isNotEqualTo(ada.id());
    }

    @Test
    void aRefusedChangeTellsNobodyAndGivesItsTokenBack() {
        RawMember holder = RawMember.signUp(next);
        Secret token = next.verifiedToken(Purpose.CHANGE_EMAIL);

        move(next, token).spec(refusal(ErrorCode.ACCOUNT_EXISTS, "another account"));
        assertThat(events.mailTo(ada.email(), Mail.EmailChanged.class)).isEmpty();

        holder.deleteAccount(false).hasStatus(204);
        move(next, token).statusCode(200).body("email", equalTo(next.email().text()));
    }

    @Test
    void itTakesATokenForThatPurposeAndAnotherAddress() {
        RawLogin own = ada.user().login();

        move(next, next.verifiedToken(Purpose.SIGNUP)).spec(refusal(ErrorCode.VERIFICATION_ENDED, "purpose"));
        move(own, own.verifiedToken(Purpose.CHANGE_EMAIL)).spec(refusal(ErrorCode.INVALID_REQUEST, "already"));
    }

    @Test
    void theNewMailboxCannotRecoverTheAccountForThirtyDays() {
        move(next, next.verifiedToken(Purpose.CHANGE_EMAIL)).statusCode(200);

        clock.advance(Deletion.GRACE.minus(MOMENT));
        recover().spec(refusal(ErrorCode.CONFLICT, "after a change of address"));

        clock.advance(MOMENT);
        recover().statusCode(200).body("id", equalTo(ada.id().toString()));
    }

    private ValidatableResponse move(RawLogin to, Secret token) {
        return given(ada)
                .header("If-Match", ada.user().account().revision().entityTag())
                .body(new EmailChange(to.email(), token))
                .put("/v1/account/email")
                .then();
    }

    private ValidatableResponse recover() {
        PasswordChange password = RawLogin.under(RawLogin.PASSWORD);
        RsaPublicKey key = RsaPrivateKey.generate(RawLogin.RANDOM).publicKey();
        return given().body(new Recovery(
                        next.email(),
                        next.verifiedToken(Purpose.RECOVER),
                        key,
                        password.secrets(),
                        password.credentials(),
                        RawLogin.newDevice()))
                .post("/v1/recoveries")
                .then();
    }
}
