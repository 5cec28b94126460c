package dev.hasp.auth.machine;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.login.HandshakeId;
import dev.hasp.api.login.NewSession;
import dev.hasp.api.machine.MachineDirectory;
import dev.hasp.api.machine.MachineHandshake;
import dev.hasp.api.machine.MachineHandshakeRequest;
import dev.hasp.api.machine.MachineLoginApi;
import dev.hasp.api.machine.MachineProof;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.AuthDatabase;
import dev.hasp.auth.login.SrpHandshakes;
import dev.hasp.auth.login.SrpPool;
import dev.hasp.auth.machine.MachineLoginTables.HandshakeValues;
import dev.hasp.auth.ratelimit.AnonymousRequestQueue;
import dev.hasp.crypto.Secret;
import dev.hasp.crypto.srp.SrpServer;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.source.RequestSource;
import io.micrometer.core.instrument.Metrics;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;

/**
 * Serves {@link MachineLoginApi}. A token has 256 random bits, so no guess at one needs counting. Only someone who names a
 * live token's id, which is random too, costs the server any arithmetic or a row.
 */
@Singleton
public class MachineLoginResource implements MachineLoginApi {
    private static final Duration LIFETIME = Duration.ofMinutes(5);

    /** A handshake that has been taken out of its table. */
    private record Attempt(TokenRow token, SrpServer srp) {}

    private final AuthDatabase database;
    private final MachineDirectory machines;
    private final MachineSessions sessions;
    private final TokenTable tokens;
    private final AnonymousRequestQueue anonymousQueue;
    private final SrpPool pool;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    MachineLoginResource(
            AuthDatabase database,
            MachineDirectory machines,
            MachineSessions sessions,
            TokenTable tokens,
            AnonymousRequestQueue anonymousQueue,
            SrpPool pool,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.database = database;
        this.machines = machines;
        this.sessions = sessions;
        this.tokens = tokens;
        this.anonymousQueue = anonymousQueue;
        this.pool = pool;
        this.keys = keys.ring(KeyPurpose.SESSIONS, random);
        this.clock = clock;
        this.random = random;
    }

    @Override
    public Uni<MachineHandshake> startMachineHandshake(MachineHandshakeRequest request) {
        return anonymousQueue.serve(source -> start(request));
    }

    @Override
    public Uni<NewSession> finishMachineHandshake(MachineProof proof) {
        return anonymousQueue.serve(source -> finish(proof, source));
    }

    private Uni<MachineHandshake> start(MachineHandshakeRequest request) {
        UUID id = Ids.generate(random);
        UUID token = request.tokenId().uuid();
        Instant expires = clock.instant().plus(LIFETIME);
        return database.statements(sql -> tokens.forHandshake(sql, token))
                .chain(row -> pool.run(() -> SrpServer.start(row.verifier(), random)))
                .map(srp -> new HandshakeValues(
                        token, keys.seal(context(id), srp.privateValue().reveal()), srp.publicValue()))
                .call(values -> database.statements(sql -> MachineLoginTables.addHandshake(sql, id, values, expires)))
                .map(values -> new MachineHandshake(new HandshakeId(id), values.publicValue(), expires));
    }

    private Uni<NewSession> finish(MachineProof proof, RequestSource source) {
        return database.statements(sql -> take(sql, proof.handshake().uuid()))
                .chain(attempt -> pool.run(() -> attempt.srp().verify(proof.clientValue(), proof.clientProof()))
                        .map(verdict -> verdict.orElseThrow(
                                () -> ErrorCode.TOKEN_REFUSED.because("the token's secret is wrong")))
                        .chain(accepted -> openSession(attempt.token(), accepted, source)))
                .invoke(() -> Metrics.counter("hasp.logins").increment());
    }

    private Uni<NewSession> openSession(TokenRow token, SrpServer.Accepted accepted, RequestSource source) {
        return machines.findMachine(token.org(), token.machine())
                .invoke(TokenRules::checkActive)
                .chain(() -> tokens.judge(token))
                .invoke(judged -> judged.checkUsable(clock.instant()))
                .chain(usable -> database.transaction(sql -> sessions.open(sql, usable, accepted.sessionKey(), source)))
                .map(session -> new NewSession(session, accepted.serverProof()));
    }

    private Uni<Attempt> take(Sql sql, UUID id) {
        return MachineLoginTables.takeHandshake(sql, id, clock.instant())
                .map(found -> found.orElseThrow(SrpHandshakes::ended))
                .chain(values -> tokens.forHandshake(sql, values.token()).map(token -> {
                    byte[] privateValue =
                            keys.open(context(id), values.privateValue()).orElseThrow(SrpHandshakes::ended);
                    return new Attempt(
                            token, new SrpServer(token.verifier(), Secret.of(privateValue), values.publicValue()));
                }));
    }

    private static String context(UUID handshake) {
        return "machine handshake " + handshake;
    }
}
