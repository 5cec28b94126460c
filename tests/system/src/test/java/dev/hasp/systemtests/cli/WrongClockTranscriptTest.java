package dev.hasp.systemtests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.testkit.Eventually;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrongClockTranscriptTest {
    private static final Clock AHEAD = Clock.offset(Clock.systemUTC(), Duration.ofDays(400));

    @TempDir
    Path temp;

    @Test
    void timesThatTheServerStampedAreJudgedByItsClock() {
        Home ada = Home.in(temp.resolve("ada")).enter("signup", Home.SERVER.newAddress());
        ada.hasp("org", "create", "Acme").exits(0);
        ada.hasp("invite", "send", Home.SERVER.newAddress()).exits(0);

        ahead(ada, "vault", "restore", "--at", "1h").exits(1).says("No version from that time");
        assertThat(ahead(ada, "invite", "list", "--org", "Acme").exits(0).out())
                .isEqualTo(ada.hasp("invite", "list", "--org", "Acme").out());
        Eventually.until(
                "the last hour's entries",
                () -> !ahead(ada, "audit", "--since", "1h", "--json")
                        .exits(0)
                        .out()
                        .isEmpty());
    }

    private static Home.Run ahead(Home home, String... arguments) {
        return Invocation.inThisJvm(AHEAD, false, home.variables(), "", arguments);
    }
}
