package dev.hasp.auth.app.machine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.Account;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.internal.Service;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.TokenExpiry;
import dev.hasp.api.machine.TokenId;
import dev.hasp.api.machine.TokenInfo;
import dev.hasp.api.session.SessionDirectory;
import dev.hasp.crypto.Password;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.service.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The life of machines' handshakes and sessions. */
@QuarkusTest
class MachineLoginTest extends ServiceTest {
    private static final String SESSIONS = "auth.machine_sessions where token_id = ?";

    private MachineOrg org;
    private TokenId token;

    @BeforeEach
    void addMachine() {
        org = new MachineOrg();
        peers.use(MachineDirectory.class, org);
        token = org.token(clock.instant().plus(Duration.ofDays(90)));
    }

    @Test
    void anOwnersSessionWithoutTheMachinesKeyMakesNoToken() {
        org.write("POST", "", org.newToken(null, RawLogin.PRIVATE_KEY))
                .isRefused(ErrorCode.INVALID_REQUEST, "the machine's signature");
    }

    @Test
    void aTokenAndItsSessionsEndWithItsOverlapWhichNeverGrows() {
        RawUser job = org.logIn(token);
        Instant end = clock.instant().plusSeconds(600);

        for (Instant asked : List.of(end, end.plusSeconds(600))) {
            assertThat(org.write("PUT", "/" + token + "/expiry", new TokenExpiry(asked))
                            .as(TokenInfo.class)
                            .expires())
                    .isEqualTo(end);
        }

        clock.advance(Duration.ofSeconds(600).minus(MOMENT));
        assertThat(job.get("/v1/account").as(Account.class).id()).isEqualTo(org.machine);
        clock.advance(MOMENT);
        job.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "");
        org.start(token).isRefused(ErrorCode.TOKEN_REFUSED, "expired");
        org.write("POST", "", org.newToken(clock.instant(), MachineOrg.KEY))
                .isRefused(ErrorCode.INVALID_REQUEST, "must lie ahead");
    }

    @Test
    void anOutageOfOrgServiceIsNoEndedSessionAndRevokesNothing() {
        RawUser job = org.logIn(token);

        peers.takeDown(Service.ORG);
        job.get("/v1/account").isRefused(ErrorCode.UNAVAILABLE, "org service");
        org.tryLogIn(token).isRefused(ErrorCode.UNAVAILABLE, "org service");
        peers.bringUp(Service.ORG);

        job.get("/v1/account").as(Account.class);
    }

    @Test
    void otherServicesLearnWhoseShareAMachinesCallsCountAgainst() {
        SessionDirectory directory = asPeer(Service.VAULT, SessionDirectory.class);

        assertThat(List.of(org.logIn(token), org.owner))
                .extracting(user -> await(directory.find(user.session()))
                        .orElseThrow()
                        .caller()
                        .machineOrg())
                .containsExactly(org.id, null);
    }

    @Test
    void aHandshakeAllowsOneTry() {
        MachineHandshake handshake = org.start(token).as(MachineHandshake.class);

        org.prove(handshake, Password.of("wrong")).isRefused(ErrorCode.TOKEN_REFUSED, "secret is wrong");
        org.prove(handshake, MachineOrg.SECRET).isRefused(ErrorCode.HANDSHAKE_ENDED, "used up");
    }

    @Test
    void pendingHandshakesAreBoundedAndTheOldestEndsFirst() {
        MachineHandshake oldest = org.start(token).as(MachineHandshake.class);
        rows.execute("""
                insert into auth.machine_handshakes (id, token_id, private_value, public_value, expires_at)
                select gen_random_uuid(), token_id, '', '', expires_at + interval '1 millisecond'
                from auth.machine_handshakes, generate_series(1, 999) where token_id = ?
                """, token.uuid());
        clock.advance(MOMENT);

        MachineHandshake newest = org.start(token).as(MachineHandshake.class);

        assertThat(rows.count("auth.machine_handshakes where token_id = ?", token.uuid()))
                .isEqualTo(1_000);
        org.prove(oldest, MachineOrg.SECRET).isRefused(ErrorCode.HANDSHAKE_ENDED, "used up");
        org.prove(newest, MachineOrg.SECRET).as(NewSession.class);
    }

    @Test
    void aSessionLastsWhileItIsUsedAndIsForgottenSoonAfter() {
        RawUser busy = org.logIn(token);
        RawUser killed = org.logIn(token);

        for (int i = 0; i < 3; i++) {
            clock.advance(Duration.ofMinutes(45));
            busy.get("/v1/account").as(Account.class);
        }

        killed.get("/v1/account").isRefused(ErrorCode.SESSION_ENDED, "");
        sweepAfter(MOMENT);
        assertThat(rows.count(SESSIONS, token.uuid())).isOne();
    }

    @Test
    void aTokenKeepsAThousandSessionsAtMost() {
        org.logIn(token);
        rows.execute("""
                insert into auth.machine_sessions (id, token_id, sealed_key, expires_at, revoked)
                select gen_random_uuid(), token_id, sealed_key, expires_at, revoked
                from auth.machine_sessions, generate_series(1, 1200) where token_id = ?
                """, token.uuid());
        clock.advance(MOMENT);

        org.logIn(token).get("/v1/account").as(Account.class);

        assertThat(rows.count(SESSIONS, token.uuid())).isEqualTo(1000);
    }
}
