package dev.hasp.cluster.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Event;
import dev.hasp.api.event.Mail;
import dev.hasp.api.json.Json;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.DecryptionException;
import dev.hasp.crypto.Secret;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.keys.ServerKey;
import dev.hasp.service.notice.NoticeGaps;
import dev.hasp.service.outbox.DeliveryException;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class EventEnvelopeTest {
    private final SecureRandom random = new SecureRandom();
    private final KeyRing keys = ring("0001");
    private final Event mail = new Mail.Code(
            new EmailAddress("ada@example.com"), Purpose.LOGIN, new OneTimeCode("one-time"), Instant.EPOCH);
    private final EventEnvelope envelope = EventEnvelope.of(UUID.randomUUID(), mail, keys);

    @Test
    void aCopyOfATopicShowsNeitherTheCodeNorTheAddress() {
        String record = Json.writeText(envelope);

        assertThat(record
                        + new String(
                                Bytes.fromBase64(envelope.sealed().substring(5)).toArray(), UTF_8))
                .doesNotContain("one-time", "ada@");
        assertThat(Json.read(record, EventEnvelope.class).open(keys)).isEqualTo(mail);
    }

    @Test
    void aCopyOfTheNoticesNamesNoSessionAndOneThatDoesNotOpenIsAGap() {
        String session = UUID.randomUUID().toString();
        List<String> lines = List.of("session " + session, "vault " + UUID.randomUUID());
        String record = KafkaNotices.seal(lines, keys);

        assertThat(record + new String(Bytes.fromBase64(record.substring(5)).toArray(), UTF_8))
                .doesNotContain(session);
        assertThat(KafkaNotices.open(record, keys)).isEqualTo(lines);
        assertThat(KafkaNotices.open(record, ring("0002"))).containsExactly(NoticeGaps.GAP);
        assertThat(List.of("", "0001:?", "0001:AAAA", envelope.sealed()))
                .allSatisfy(other -> assertThat(KafkaNotices.open(other, keys)).containsExactly(NoticeGaps.GAP));
    }

    @Test
    void anEventOpensOnlyUnderItsOwnId() {
        assertThatExceptionOfType(DecryptionException.class)
                .isThrownBy(() -> new EventEnvelope(UUID.randomUUID(), envelope.sealed(), null).open(keys));
    }

    @Test
    void aReplicaWithoutTheKeyLeavesTheEventForALaterTry() {
        assertThatExceptionOfType(DeliveryException.class)
                .isThrownBy(() -> envelope.open(ring("0002")))
                .matches(failure -> !failure.isPermanent());
    }

    private KeyRing ring(String id) {
        return new KeyRing(List.of(new ServerKey(id, Secret.generate(random))), random);
    }
}
