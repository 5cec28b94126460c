package dev.hasp.vault.app.share;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.live.HintApi;
import dev.hasp.api.org.OrgId;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.crypto.HmacKey;
import dev.hasp.testkit.Eventually;
import dev.hasp.testkit.RawLogin;
import dev.hasp.testkit.RawSocket;
import dev.hasp.testkit.RawStream;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.ServerUnderTest;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Whose share a request counts against. */
@QuarkusTest
class AccountShareTest extends VaultServiceTest {
    private final List<RawSocket> uploads = new ArrayList<>();
    private final List<RawStream> streams = new ArrayList<>();

    @AfterEach
    void hangUp() {
        uploads.forEach(RawSocket::close);
        streams.forEach(RawStream::close);
    }

    @Test
    void namingASessionSpendsNothingOfItsShareAndSigningForItDoes() {
        RawUser ada = RawUser.signUp();
        var stranger =
                new RawUser(ada.login(), ada.account(), ada.device(), ada.session(), HmacKey.generate(RawLogin.RANDOM));

        for (int i = 0; i < 300; i++) {
            assertThat(beginUpload(stranger).answer()).contains("invalid_signature");
        }
        ada.store(Revision.NONE, "x".repeat(MIB));

        Eventually.until("a refusal", () -> {
            RawSocket upload = beginUpload(ada.secondSession());
            return upload.hasSpoken(Duration.ofMillis(20)) && upload.answer().contains("\"busy\"");
        });
        RawUser.signUp().store(Revision.NONE, "x".repeat(MIB));
    }

    /** This service takes 160 streams. */
    @Test
    void anOrganizationsMachinesGetAQuarterOfTheStreamsTogether() {
        clock.run();
        OrgId acme = new OrgId(UUID.randomUUID());
        List<RawUser> machines = List.of(machineOf(acme), machineOf(acme));
        for (int i = 0; i < 40; i++) {
            streams.add(RawStream.of(machines.get(i % 2)));
        }

        RawUser third = machineOf(acme);
        third.get(HintApi.PATH).isRefused(ErrorCode.RATE_LIMITED, "organization's machines");
        streams.add(RawStream.of(machineOf(new OrgId(UUID.randomUUID()))));

        streams.get(0).close();
        Eventually.until(
                "a free place",
                () -> third.call("HEAD", HintApi.PATH)
                                .verbatim()
                                .signedBy(third)
                                .send()
                                .status()
                        == 200);
    }

    private RawUser machineOf(OrgId org) {
        RawUser machine = RawUser.signUp();
        sessions.countAsMachineOf(machine, org);
        return machine;
    }

    /** Of the largest vault, whose body never comes. */
    private RawSocket beginUpload(RawUser user) {
        var socket = new RawSocket(ServerUnderTest.current().url());
        uploads.add(socket);
        return socket.send(RawSocket.firstWrite(user, new byte[1], VaultFrame.MAX_BYTES));
    }
}
