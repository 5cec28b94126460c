package dev.hasp.systemtests.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Grantee;
import dev.hasp.client.HaspClient;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.systemtests.fixture.Faults;
import dev.hasp.testkit.AtOnce;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The shared server has the default limits. */
@Isolated("Its logins fill the queue that all callers on loopback share")
class ManyJobsTest {
    @Test
    void twoHundredJobsThatStartTogetherAtOneAddressAllReadTheirSecret() {
        Team team = Team.create();
        if (Faults.LONG_RUN) {
            // Their reads together are then many times their share.
            team.org().vaults().open(team.shared()).add(ItemDraft.of("large", Field.password("x".repeat(3_000_000))));
        }
        AccountId machine = team.org().machines().create("ci").accountId();
        team.org().vaults().grant(team.shared(), Grantee.ofMember(machine), false);
        MachineToken token =
                team.org().machines().newToken(machine, TokenOptions.DEFAULT).token();
        // All the jobs share this machine's cores with the server, which real ones would not.
        HaspClient client =
                HaspClient.builder(token).timeout(Duration.ofMinutes(2)).build();

        assertThat(AtOnce.run(200, job -> {
                    try (MachineLogin login = client.logIn(token)) {
                        return login.read("hasp://Shared/first/password");
                    }
                }))
                .hasSize(200)
                .containsOnly("1");
    }
}
