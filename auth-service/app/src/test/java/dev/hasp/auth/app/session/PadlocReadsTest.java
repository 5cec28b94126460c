package dev.hasp.auth.app.session;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.internal.Service;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.PadlocRequest;
import dev.hasp.api.session.PadlocSessions;
import dev.hasp.api.session.SeenSignatures;
import dev.hasp.auth.app.PadlocLogin;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.HmacKey;
import dev.hasp.crypto.Secret;
import dev.hasp.testkit.RawFactors;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PadlocReadsTest extends ServiceTest {
    private static final Bytes PARAMS = Bytes.utf8("[]");

    private PadlocReads reads;
    private RawUser ada;
    private RawUser app;

    @BeforeEach
    void adaOpensAnApp() {
        reads = asPeer(Service.GATEWAY, PadlocReads.class);
        ada = RawUser.signUp();
        app = PadlocLogin.of(ada);
    }

    @Test
    void oneCallGivesWhatTheRoutesGive() {
        RawFactors factors = new RawFactors(ada);
        factors.addApp();
        factors.keep(factors.addPhone(FactorPurpose.KEY_STORE), Secret.generate(RawLogin.RANDOM));
        RawUser loggedOut = ada.secondSession();
        loggedOut
                .call("DELETE", "/v1/sessions/" + loggedOut.session())
                .once()
                .signedBy(loggedOut)
                .send()
                .hasStatus(204);

        PadlocReads.Security security =
                await(reads.security(by(app), ada.device().id()));

        assertThat(tree(security.devices())).isNotEmpty().isEqualTo(items("/v1/devices"));
        assertThat(tree(security.factors())).hasSize(2).isEqualTo(items("/v1/factors"));
        assertThat(tree(security.sessions())).hasSize(2).isEqualTo(items("/v1/sessions"));
        assertThat(tree(security.keyStore())).hasSize(1).isEqualTo(items("/v1/key-store"));
        assertThat(await(reads.account(by(app))))
                .isEqualTo(ada.get("/v1/account").as(Account.class));
        assertThat(await(reads.address(by(app)))).isEqualTo(ada.account().email());
    }

    @Test
    void aReadsSignatureServesNoWrite() {
        PadlocRequest request = by(app);
        await(reads.account(request));

        assertThat(await(asPeer(Service.GATEWAY, SeenSignatures.class)
                        .record(request.signature().sha256(), UUID.randomUUID(), clock.instant())))
                .isFalse();
    }

    @Test
    void onlyARecentSignatureOfTheAccountsLiveAppReads() {
        PadlocRequest own = by(app);
        var othersAccount =
                new PadlocRequest(RawUser.signUp().account().id(), own.session(), own.time(), PARAMS, own.signature());

        assertRefused(
                reads.account(signed(app, HmacKey.generate(RawLogin.RANDOM))),
                ErrorCode.INVALID_SIGNATURE,
                "not valid");
        assertRefused(reads.account(othersAccount), ErrorCode.SESSION_ENDED, "log in");
        assertRefused(reads.account(by(ada)), ErrorCode.SESSION_ENDED, "log in");
        clock.advance(PadlocRequest.LIFETIME.plus(MOMENT));
        assertRefused(reads.account(own), ErrorCode.INVALID_SIGNATURE, "too old");
        app.call("DELETE", "/v1/sessions/" + app.session())
                .once()
                .signedBy(app)
                .send()
                .hasStatus(204);
        assertRefused(reads.account(by(app)), ErrorCode.SESSION_ENDED, "log in");
    }

    @Test
    void aHoldIsAnOutageEvenForASessionThatTheRestoreTookAway() {
        rows.execute("delete from auth.sessions where id = ?", app.session().uuid());
        rows.execute("insert into auth.padloc_hold (restored_at) values (?)", clock.instant());
        try {
            assertRefused(reads.account(by(app)), ErrorCode.UNAVAILABLE, "try again");
            assertRefused(
                    asPeer(Service.GATEWAY, PadlocSessions.class).findPadloc(ada.session()),
                    ErrorCode.UNAVAILABLE,
                    "try again");
        } finally {
            rows.execute("delete from auth.padloc_hold");
        }
    }

    private PadlocRequest by(RawUser user) {
        return signed(user, user.sessionKey());
    }

    private PadlocRequest signed(RawUser user, HmacKey key) {
        Bytes signature = PadlocRequest.signatureOf(user.session().toString(), clock.instant(), PARAMS.toArray(), key);
        return new PadlocRequest(user.account().id(), user.session(), clock.instant(), PARAMS, signature);
    }

    private JsonNode items(String path) {
        return ada.call("GET", path)
                .header(DeviceId.HEADER, ada.device().id().text())
                .signedBy(ada)
                .send()
                .as(JsonNode.class)
                .get("items");
    }

    private static JsonNode tree(Object value) {
        return Json.read(Json.write(value), JsonNode.class);
    }
}
