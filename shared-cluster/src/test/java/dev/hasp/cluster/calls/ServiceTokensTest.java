package dev.hasp.cluster.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.internal.Service;
import dev.hasp.cluster.keys.ClusterKeys;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceTokensTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Duration LIFETIME = Duration.ofMinutes(10);
    private static ClusterKeys keys;

    private final ServiceTokens auth = tokens(keys, Service.AUTH);
    private final ServiceTokens vault = tokens(keys, Service.VAULT);
    private final ServiceTokens org = tokens(keys, Service.ORG);

    @BeforeAll
    static void createKeys(@TempDir Path folder) throws IOException {
        keys = new ClusterKeys(folder, RANDOM);
        keys.create();
    }

    @Test
    void aTokenNamesItsCallerToItsTargetAlone() {
        String token = vault.forCall(Service.AUTH);

        assertThat(auth.caller(token)).map(caller -> caller.value().service()).contains(Service.VAULT);
        assertThat(org.caller(token)).isEmpty();
    }

    @Test
    void oneServiceCannotSpeakAsAnother() {
        ServiceIdentities real = ServiceIdentities.read(keys.folder(Service.INVITE), Service.INVITE);
        ServiceIdentities.Own posing = new ServiceIdentities.Own(
                Service.VAULT, "vault.0001", real.own().signing(), real.own().decryption());

        assertThat(auth.caller(new ServiceTokens(new ServiceIdentities(posing, real.known()), Clock.systemUTC())
                        .forCall(Service.AUTH)))
                .isEmpty();
    }

    @Test
    void aTokenIsTriedOnlyWithTheKeyThatItNames() {
        ServiceIdentities real = ServiceIdentities.read(keys.folder(Service.VAULT), Service.VAULT);
        for (String keyId : List.of("org.0001", "vault.0002")) {
            ServiceIdentities.Own misnamed = new ServiceIdentities.Own(
                    Service.VAULT, keyId, real.own().signing(), real.own().decryption());

            assertThat(auth.caller(new ServiceTokens(new ServiceIdentities(misnamed, real.known()), Clock.systemUTC())
                            .forCall(Service.AUTH)))
                    .isEmpty();
        }
    }

    @Test
    void anOldUnsignedOrMangledTokenIsRefused() {
        Clock earlier = Clock.offset(Clock.systemUTC(), Duration.ofMinutes(-2));
        String claims = vault.forCall(Service.AUTH).split("\\.")[1];

        assertThat(auth.caller(
                        new ServiceTokens(ServiceIdentities.read(keys.folder(Service.VAULT), Service.VAULT), earlier)
                                .forCall(Service.AUTH)))
                .isEmpty();
        assertThat(auth.caller(Bytes.utf8("{\"alg\":\"none\"}").toBase64() + "." + claims + "."))
                .isEmpty();
        assertThat(auth.caller("")).isEmpty();
        assertThat(auth.caller("a.b.c.d.e")).isEmpty();
    }

    @Test
    void aConfidentialAnswerOpensOnlyForItsCallerAndItsQuestion() {
        String answer = auth.seal(
                auth.caller(vault.forCall(Service.AUTH)).orElseThrow().value(), "session one", "the key", LIFETIME);

        assertThat(vault.open(Service.AUTH, "session one", answer))
                .map(Expiring::value)
                .contains("the key");
        assertThat(vault.open(Service.AUTH, "session two", answer)).isEmpty();
        assertThat(org.open(Service.AUTH, "session one", answer)).isEmpty();
    }

    @Test
    void anAnswerFromAnotherServiceDoesNotPassForAuths() {
        String forged = org.seal(
                org.caller(vault.forCall(Service.ORG)).orElseThrow().value(), "session one", "the key", LIFETIME);

        assertThat(vault.open(Service.AUTH, "session one", forged)).isEmpty();
    }

    @Test
    void replicasOnEitherSideOfEachStepOfARotationUnderstandEachOther(@TempDir Path folder) throws IOException {
        ClusterKeys rotating = new ClusterKeys(folder, RANDOM);
        rotating.create();
        Replicas original = Replicas.started(rotating);
        rotating.stage();
        Replicas staged = Replicas.started(rotating);
        rotating.promote();
        Replicas promoted = Replicas.started(rotating);
        rotating.promote();
        Replicas retired = Replicas.started(rotating);

        original.worksBeside(staged);
        staged.worksBeside(promoted);
        promoted.worksBeside(retired);
        assertThat(retired.auth().caller(original.vault().forCall(Service.AUTH)))
                .isEmpty();
        assertThat(original.outbox().open("event", promoted.outbox().seal("event", new byte[1])))
                .isEmpty();
        assertThat(retired.outbox().open("event", original.outbox().seal("event", new byte[1])))
                .isPresent();
    }

    @Test
    void eachServiceHoldsOnlyItsOwnSecrets() {
        assertThat(keys.folder(Service.VAULT).toFile().list())
                .filteredOn(name -> !name.endsWith(".public"))
                .hasSize(2)
                .anyMatch(name -> name.startsWith("outbox."))
                .contains("identity.vault.0001.private");
        assertThatThrownBy(keys::create).hasMessageContaining("never overwritten");
    }

    private record Replicas(ServiceTokens auth, ServiceTokens vault, KeyRing outbox) {
        static Replicas started(ClusterKeys keys) {
            return new Replicas(
                    tokens(keys, Service.AUTH),
                    tokens(keys, Service.VAULT),
                    new KeyFolder(keys.folder(Service.MAIL)).ring(KeyPurpose.OUTBOX, RANDOM));
        }

        void worksBeside(Replicas other) {
            calls(other);
            other.calls(this);
        }

        private void calls(Replicas other) {
            String answer = other.auth.seal(
                    other.auth.caller(vault.forCall(Service.AUTH)).orElseThrow().value(),
                    "question",
                    "answer",
                    LIFETIME);
            assertThat(vault.open(Service.AUTH, "question", answer))
                    .map(Expiring::value)
                    .contains("answer");
            assertThat(other.outbox.open("event", outbox.seal("event", new byte[1])))
                    .isPresent();
        }
    }

    private static ServiceTokens tokens(ClusterKeys from, Service self) {
        return new ServiceTokens(ServiceIdentities.read(from.folder(self), self), Clock.systemUTC());
    }
}
