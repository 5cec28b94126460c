package dev.hasp.vault.app.history;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawAudit;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.Team;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class HistoryTest extends VaultServiceTest {

    private RawMember ada;

    @BeforeEach
    void signUp() {
        ada = RawMember.signUp();
    }

    @Test
    void versionsAreListedNewestFirstInPagesAndReadAsTheyWereWritten() {
        RawUser user = ada.user();
        RawVault vault = RawVault.privateOf(user);
        assertThat(vault.versions("").items()).isEmpty();
        byte[] frame = user.frame("content");
        List<Revision> written = new ArrayList<>(List.of(Revision.NONE));
        for (int i = 0; i <= Page.SIZE; i++) {
            written.add(
                    0,
                    user.write(written.get(0), frame)
                            .signedBy(user)
                            .send()
                            .hasStatus(200)
                            .revision());
        }

        Page<VaultVersion> first = vault.versions("");
        Page<VaultVersion> second = vault.versions("?cursor=" + first.next());

        assertThat(first.items()).extracting(VaultVersion::revision).isEqualTo(written.subList(0, Page.SIZE));
        assertThat(first.items().get(0).replaced()).isNull();
        assertThat(second.next()).isNull();
        assertThat(second.items()).singleElement().satisfies(oldest -> {
            assertThat(oldest.number()).isOne();
            assertThat(oldest.writer()).isEqualTo(ada.id());
            assertThat(oldest.size()).isEqualTo(frame.length);
            assertThat(oldest.replaced()).isAfterOrEqualTo(oldest.written());
        });
        Answer oldest = vault.version("1").hasStatus(200).isSigned();
        assertThat(oldest.body()).isEqualTo(frame);
        assertThat(oldest.revision()).isEqualTo(written.get(Page.SIZE));
        vault.version("102").isRefused(ErrorCode.NOT_FOUND, "no version 102");
        vault.version("0").isRefused(ErrorCode.INVALID_REQUEST, "whole number");
    }

    @Test
    void aReaderGetsOnlyTheVersionsThatWereEncryptedForThem() {
        RawMember bob = RawMember.signUp();
        Team team = new Team(peers);
        VaultId vault = team.newVault(ada, bob);
        team.write(ada, vault, "for her alone").hasStatus(200);
        Revision second = team.write(ada, vault, "for both", bob).hasStatus(200).revision();

        given(bob)
                .get("/v1/vaults/{id}/versions/1", vault.uuid())
                .then()
                .spec(refusal(ErrorCode.FORBIDDEN, "not encrypted for you"));
        given(bob)
                .get("/v1/vaults/{id}/versions/2", vault.uuid())
                .then()
                .statusCode(200)
                .header("ETag", second.entityTag());

        assertThat(new RawAudit(bob.user(), "").entries())
                .extracting(entry -> entry.details().get("version"))
                .containsExactly("2");
    }
}
