package dev.hasp.service.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.Channel;
import io.netty.channel.embedded.EmbeddedChannel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OccupancyTest {

    private final Occupancy occupancy = new Occupancy(2);
    private final Channel first = new EmbeddedChannel();
    private final Channel second = new EmbeddedChannel();
    private final Channel third = new EmbeddedChannel();

    @BeforeEach
    void openTwo() {
        assertThat(occupancy.opened(first)).isEmpty();
        assertThat(occupancy.opened(second)).isEmpty();
    }

    @Test
    void theConnectionThatHasGoneLongestWithoutARequestMakesRoom() {
        occupancy.serving(first);
        occupancy.resting(first);

        assertThat(occupancy.opened(third)).containsSame(second);
    }

    @Test
    void aConnectionInUseIsNeverClosed() {
        occupancy.serving(first);
        occupancy.serving(second);
        assertThat(occupancy.opened(third)).containsSame(third);

        occupancy.closed(first);
        assertThat(occupancy.opened(new EmbeddedChannel())).isEmpty();
    }
}
