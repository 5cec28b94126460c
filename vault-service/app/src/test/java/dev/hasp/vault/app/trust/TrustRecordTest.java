package dev.hasp.vault.app.trust;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.trust.NewTrustRecord;
import dev.hasp.api.trust.StoredTrustRecord;
import dev.hasp.crypto.Bytes;
import dev.hasp.testkit.AtOnce;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class TrustRecordTest extends VaultServiceTest {
    private static final String PATH = "/v1/trust-record";

    private RawUser ada;

    @BeforeEach
    void signUp() {
        ada = RawUser.signUp();
    }

    @Test
    void aRecordIsSharedByAnAccountsSessionsAndByNobodyElse() {
        assertThat(read(ada)).isEqualTo(StoredTrustRecord.NONE);

        Revision second = store(ada, store(ada, Revision.NONE, "one"), "two");

        assertThat(second.number()).isEqualTo(2);
        assertThat(read(ada.secondSession())).isEqualTo(new StoredTrustRecord(Bytes.utf8("two"), second));
        assertThat(read(RawUser.signUp())).isEqualTo(StoredTrustRecord.NONE);
        given().get(PATH).then().spec(refusal(ErrorCode.SIGNATURE_REQUIRED, "sign"));
    }

    @Test
    void ofWritesOnTheSameRevisionExactlyOneWins() {
        for (int round = 0; round < 2; round++) {
            Revision seen = read(ada).revision();

            List<Integer> statuses =
                    AtOnce.run(6, i -> put(ada, seen, Bytes.utf8("writer " + i)).statusCode());

            assertThat(statuses).containsOnlyOnce(200).containsOnly(200, 412);
            assertThat(read(ada).sealed()).isEqualTo(Bytes.utf8("writer " + statuses.indexOf(200)));
        }
    }

    @Test
    void aWriteThatIsStaleIncompleteOrTooLargeChangesNothing() {
        Revision first = store(ada, Revision.NONE, "one");

        put(ada, Revision.NONE, Bytes.utf8("stale")).then().spec(refusal(ErrorCode.STALE_REVISION, "merge"));
        given(ada)
                .body(new NewTrustRecord(Bytes.utf8("blind")))
                .put(PATH)
                .then()
                .spec(refusal(ErrorCode.PRECONDITION_REQUIRED, "If-Match"));
        given(ada)
                .header("If-Match", first.entityTag())
                .body("{}")
                .put(PATH)
                .then()
                .spec(refusal(ErrorCode.INVALID_REQUEST, "sealed"));
        ada.call("PUT", PATH)
                .ifMatch(first)
                .json(new NewTrustRecord(Bytes.of(new byte[MIB])))
                .verbatim()
                .signedBy(ada)
                .send()
                .isRefused(ErrorCode.BODY_TOO_LARGE, "1048576");

        assertThat(read(ada)).isEqualTo(new StoredTrustRecord(Bytes.utf8("one"), first));
    }

    @Test
    void aRecordBelongsToThePrivateVaultAndGoesWithIt() {
        Account account = ada.account();
        RawUser recovered = sessions.open(account.id(), ada.login(), account.name(), account.publicKey());
        store(ada, Revision.NONE, "under the old keys");
        store(recovered, Revision.NONE, "under the new keys");

        events.deliver(new Event.VaultPurged(account.privateVault()));

        assertThat(read(ada)).isEqualTo(StoredTrustRecord.NONE);
        assertThat(read(recovered).sealed()).isEqualTo(Bytes.utf8("under the new keys"));
    }

    private static StoredTrustRecord read(RawUser user) {
        return given(user).get(PATH).then().statusCode(200).extract().as(StoredTrustRecord.class);
    }

    private static Revision store(RawUser user, Revision seen, String text) {
        return Revision.fromString(put(user, seen, Bytes.utf8(text))
                .then()
                .statusCode(200)
                .extract()
                .header("ETag"));
    }

    private static Response put(RawUser user, Revision seen, Bytes sealed) {
        return given(user)
                .header("If-Match", seen.entityTag())
                .body(new NewTrustRecord(sealed))
                .put(PATH);
    }
}
