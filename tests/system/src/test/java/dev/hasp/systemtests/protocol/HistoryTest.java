package dev.hasp.systemtests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.history.VaultVersion;
import dev.hasp.api.json.Json;
import dev.hasp.api.org.MemberChange;
import dev.hasp.api.org.Role;
import dev.hasp.api.org.VaultChange;
import dev.hasp.api.resource.Page;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.Answer;
import dev.hasp.testkit.RawMember;
import dev.hasp.testkit.RawOrg;
import dev.hasp.testkit.RawUser;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HistoryTest {

    private final RawMember ada = RawMember.signUp();

    @Test
    void versionsAreListedNewestFirstInPagesAndReadAsTheyWereWritten() {
        RawUser user = ada.user();
        VaultId vault = user.account().privateVault();
        assertThat(page(ada, vault, "").items()).isEmpty();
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

        Page<VaultVersion> first = page(ada, vault, "");
        Page<VaultVersion> second = page(ada, vault, "?cursor=" + first.next());

        assertThat(first.items()).extracting(VaultVersion::revision).isEqualTo(written.subList(0, Page.SIZE));
        assertThat(first.items().get(0).replaced()).isNull();
        assertThat(second.next()).isNull();
        assertThat(second.items()).singleElement().satisfies(oldest -> {
            assertThat(oldest.number()).isOne();
            assertThat(oldest.writer()).isEqualTo(ada.id());
            assertThat(oldest.size()).isEqualTo(frame.length);
            assertThat(oldest.replaced()).isAfterOrEqualTo(oldest.written());
        });
        Answer oldest = version(ada, vault, "1").hasStatus(200).isSigned();
        assertThat(oldest.body()).isEqualTo(frame);
        assertThat(oldest.revision()).isEqualTo(written.get(Page.SIZE));
        version(ada, vault, "102").isRefused(ErrorCode.NOT_FOUND, "no version 102");
        version(ada, vault, "0").isRefused(ErrorCode.INVALID_REQUEST, "whole number");
    }

    @Test
    void aNewMemberGetsNoVersionFromBeforeTheyJoinedAndARemovedOneNoneAtAll() {
        RawOrg org = RawOrg.create(ada, "Acme");
        VaultId vault = org.newVault("Servers", ada);
        org.write(ada, vault, "before").hasStatus(200);
        RawMember bob = org.newMember(Role.ADMIN);
        bob.get("/v1/vaults/" + vault + "/versions").isRefused(ErrorCode.FORBIDDEN, "grant");
        org.apply(new VaultChange.GrantVault(vault, bob.grantee(), true));
        org.write(bob, vault, "after", ada).hasStatus(200);

        assertThat(page(bob, vault, "").items())
                .extracting(VaultVersion::writer)
                .containsExactly(bob.id(), ada.id());
        version(bob, vault, "1").isRefused(ErrorCode.FORBIDDEN, "not encrypted for you");
        version(bob, vault, "2").hasStatus(200);
        version(ada, vault, "1").hasStatus(200);
        version(bob, ada.user().account().privateVault(), "1").isRefused(ErrorCode.NOT_FOUND, "no such vault");

        org.apply(new MemberChange.RemoveMember(bob.id()));
        version(bob, vault, "2").isRefused(ErrorCode.NOT_FOUND, "no such vault");
        bob.get("/v1/vaults/" + vault + "/versions").isRefused(ErrorCode.NOT_FOUND, "no such vault");
    }

    private static Page<VaultVersion> page(RawMember by, VaultId vault, String query) {
        return Json.read(
                by.get("/v1/vaults/" + vault + "/versions" + query)
                        .hasStatus(200)
                        .body(),
                new TypeReference<>() {});
    }

    private static Answer version(RawMember by, VaultId vault, String number) {
        return by.get("/v1/vaults/" + vault + "/versions/" + number);
    }
}
