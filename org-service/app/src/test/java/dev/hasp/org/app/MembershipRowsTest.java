package dev.hasp.org.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.event.Event;
import dev.hasp.api.org.Member;
import dev.hasp.api.org.MemberChange.AdmitMember;
import dev.hasp.api.org.MemberStatus;
import dev.hasp.api.org.Org;
import dev.hasp.api.org.Role;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.testkit.RawMember;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class MembershipRowsTest extends WithOrg {
    private RawMember bob;

    @BeforeEach
    void bobIsAMember() {
        bob = org.newMember(Role.MEMBER);
    }

    @Test
    void addingAMemberRewritesNoOtherMembersRow() {
        org.newMember(Role.MEMBER);

        // xmin is the transaction that last wrote a row.
        String writtenLast = "org.members m join org.orgs o on o.id = m.org_id and o.xmin = m.xmin where o.id = ?";
        assertThat(org.read().members()).hasSize(3);
        assertThat(rows.count(writtenLast, org.id().uuid())).isOne();
    }

    @Test
    void newsOfAnAccountCountsOnceAndNeverAfterLaterNews() {
        Event recovered = news(bob, 2, org.key().publicKey(), false);
        events.deliver(recovered);
        Org once = org.read();
        assertThat(once.member(bob.id()).orElseThrow().status()).isEqualTo(MemberStatus.RECOVERED);
        events.deliver(recovered);
        assertThat(org.read()).isEqualTo(once);

        events.deliver(news(bob, 5, bob.key().publicKey(), false));
        Org undone = org.read();
        events.deliver(news(bob, 4, org.key().publicKey(), false));

        assertThat(org.read()).isEqualTo(undone);
        assertThat(undone.member(bob.id()).orElseThrow())
                .extracting(Member::status, Member::name)
                .containsExactly(MemberStatus.ACTIVE, "name 5");
    }

    @Test
    void aDeletedAccountStaysOutWhateverArrivesLater() {
        RawMember cy = RawMember.signUp();
        AdmitMember waiting = org.admission(cy, Role.MEMBER);

        for (RawMember person : List.of(bob, cy)) {
            events.deliver(news(person, 3, person.key().publicKey(), true));
            events.deliver(news(person, 2, person.key().publicKey(), false));
        }

        org.change(ada, waiting).isRefused(ErrorCode.CONFLICT, "deleted");
        assertThat(org.read().members()).hasSize(1);
    }

    private static Event news(RawMember person, long number, RsaPublicKey key, boolean deleted) {
        return new Event.AccountChanged(person.id(), number, person.email(), "name " + number, key.der(), deleted);
    }
}
