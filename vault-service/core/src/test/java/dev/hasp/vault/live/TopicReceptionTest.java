package dev.hasp.vault.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TopicReceptionTest {
    private final TopicReception topic = new TopicReception();

    @Test
    void theTopicIsReliedOnAfterAWholeBeatAndUntilItFallsSilent() {
        assertThat(topic.hear()).isTrue();
        topic.beat();
        assertThat(topic.isSteady()).isFalse();
        topic.beat();
        assertThat(topic.isSteady()).isTrue();
        assertThat(topic.hear()).isFalse();

        assertThat(Stream.generate(topic::beat).limit(5).toList()).containsExactly(false, false, false, false, true);
        assertThat(topic.isSteady()).isFalse();
        assertThat(topic.hear()).isTrue();
    }

    @Test
    void aSilenceThatLastsIsReportedAgainAndAgain() {
        assertThat(Stream.generate(topic::beat).limit(15).filter(silent -> silent))
                .hasSize(3);
    }
}
