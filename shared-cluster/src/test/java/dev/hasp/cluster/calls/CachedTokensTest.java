package dev.hasp.cluster.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.hasp.api.error.ProblemException;
import dev.hasp.api.internal.Service;
import dev.hasp.cluster.SteppedClock;
import dev.hasp.cluster.keys.ClusterKeys;
import dev.hasp.cluster.keys.ServiceIdentities;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.service.context.VertxContexts;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.unchecked.Unchecked;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CachedTokensTest {
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final String QUESTION = "find-session one";
    private static final String NONCE = "nonce";
    private static final String ANSWER = "the session's key";
    private static ClusterKeys keys;

    private final SteppedClock clock = new SteppedClock();

    /** All RSA is done on workers. */
    private final AtomicInteger workerJobs = new AtomicInteger();

    private final CachedTokens auth = replicaOf(Service.AUTH);
    private final CachedTokens vault = replicaOf(Service.VAULT);
    private final CachedTokens org = replicaOf(Service.ORG);

    @BeforeAll
    static void createKeys(@TempDir Path folder) throws IOException {
        keys = new ClusterKeys(folder, RANDOM);
        keys.create();
    }

    @Test
    void onlyTheFirstLookUpCostsRsaOperations() {
        assertThat(open(vault, answer(auth, vault))).isEqualTo(ANSWER);
        assertThat(workerJobs.getAndSet(0)).isEqualTo(4);

        for (int session = 0; session < 100; session++) {
            String question = "find-session " + session;
            String nonce = vault.newNonce();
            String sealed = await(auth.sealAnswer(caller(auth, vault), question, nonce, "key " + session));
            assertThat(await(vault.openAnswer(Service.AUTH, question, nonce, sealed)))
                    .isEqualTo("key " + session);
        }
        assertThat(workerJobs).hasValue(0);
    }

    @Test
    void aReplicaThatHasSeenNoEarlierCallReadsTheAnswer() {
        open(vault, answer(auth, vault));

        assertThat(open(vault, answer(replicaOf(Service.AUTH), vault))).isEqualTo(ANSWER);
        CachedTokens newVault = replicaOf(Service.VAULT);
        assertThat(open(newVault, answer(auth, newVault))).isEqualTo(ANSWER);
    }

    @Test
    void anAnswerOpensOnlyForTheServiceThatAsked() {
        String forVault = answer(auth, vault);
        String forOrg = answer(auth, org);
        open(org, forOrg);

        assertThatIllegalStateException().isThrownBy(() -> open(org, forVault));
        assertThatExceptionOfType(DecryptionException.class)
                .isThrownBy(() -> open(org, keyOf(forOrg) + forVault.substring(forVault.indexOf(' '))));
    }

    @Test
    void aRecordedAnswerPassesForNoOtherCall() {
        String sealed = answer(auth, vault);

        assertThatExceptionOfType(DecryptionException.class)
                .isThrownBy(() -> await(vault.openAnswer(Service.AUTH, QUESTION, vault.newNonce(), sealed)));
        assertThatExceptionOfType(DecryptionException.class)
                .isThrownBy(() -> await(vault.openAnswer(Service.AUTH, "find-session two", NONCE, sealed)));
    }

    @Test
    void aKeyThatAnotherServiceGaveDoesNotPassForAuths() {
        String fromOrg =
                await(org.sealAnswer(await(vault.forCall(Service.ORG).chain(org::caller)), QUESTION, NONCE, ANSWER));

        assertThat(await(vault.openAnswer(Service.ORG, QUESTION, NONCE, fromOrg)))
                .isEqualTo(ANSWER);
        assertThatIllegalStateException().isThrownBy(() -> open(vault, fromOrg));
    }

    @Test
    void tokensAndKeysAreReplacedAtHalfTheirLife() {
        String jwt = await(vault.forCall(Service.AUTH));
        String key = keyOf(answer(auth, vault));

        clock.advance(ServiceTokens.CALL_LIFETIME.dividedBy(2));
        assertThat(await(vault.forCall(Service.AUTH))).isNotEqualTo(jwt);
        assertThat(keyOf(answer(auth, vault))).isEqualTo(key);

        clock.advance(CachedTokens.ANSWER_KEY_LIFETIME.dividedBy(2));
        assertThat(keyOf(answer(auth, vault))).isNotEqualTo(key);
    }

    @Test
    void aJwtIsNotRememberedPastItsExpiryNorIfItWasRefused() {
        String jwt = await(vault.forCall(Service.AUTH));
        await(auth.caller(jwt));
        workerJobs.set(0);

        clock.advance(ServiceTokens.CALL_LIFETIME);
        await(auth.caller(jwt));
        assertThat(workerJobs.getAndSet(0))
                .as("it is judged anew, by the real time")
                .isEqualTo(1);

        for (int time = 0; time < 2; time++) {
            assertThatExceptionOfType(ProblemException.class).isThrownBy(() -> await(org.caller(jwt)));
        }
        assertThat(workerJobs).hasValue(2);
    }

    @Test
    void aReplicaOfTheReleaseBeforeAsksAndAnswersWithAJwtForEachAnswer() {
        ServiceTokens earlierVault = new ServiceTokens(identities(Service.VAULT), clock);
        ServiceTokens earlierAuth = new ServiceTokens(identities(Service.AUTH), clock);

        String toEarlier = await(auth.sealAnswer(caller(auth, vault), QUESTION, null, ANSWER));
        String fromEarlier = earlierAuth.seal(caller(auth, vault), QUESTION, ANSWER, Duration.ofMinutes(10));

        assertThat(earlierVault.open(Service.AUTH, QUESTION, toEarlier))
                .map(Expiring::value)
                .contains(ANSWER);
        assertThat(open(vault, fromEarlier)).isEqualTo(ANSWER);
    }

    private static ServiceIdentities.Known caller(CachedTokens auth, CachedTokens asking) {
        return await(asking.forCall(Service.AUTH).chain(auth::caller));
    }

    private static String answer(CachedTokens auth, CachedTokens asking) {
        return await(auth.sealAnswer(caller(auth, asking), QUESTION, NONCE, ANSWER));
    }

    private static String open(CachedTokens asking, String sealed) {
        return await(asking.openAnswer(Service.AUTH, QUESTION, NONCE, sealed));
    }

    private static String keyOf(String sealed) {
        return sealed.substring(0, sealed.indexOf(' '));
    }

    private static <T> T await(Uni<T> work) {
        return work.await().indefinitely();
    }

    private static ServiceIdentities identities(Service service) {
        return ServiceIdentities.read(keys.folder(service), service);
    }

    private CachedTokens replicaOf(Service service) {
        VertxContexts counting = new VertxContexts(null) {
            @Override
            public <T> Uni<T> blocking(Callable<T> work) {
                workerJobs.incrementAndGet();
                return Uni.createFrom().item(Unchecked.supplier(work::call));
            }
        };
        return new CachedTokens(identities(service), counting, clock, RANDOM);
    }
}
