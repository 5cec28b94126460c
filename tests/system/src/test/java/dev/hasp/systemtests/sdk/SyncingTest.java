package dev.hasp.systemtests.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.sync.Revisions;
import dev.hasp.api.sync.RevisionsApi;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.error.RollbackException;
import dev.hasp.client.item.Item;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class SyncingTest {
    @Test
    void aSyncIsOneCallUntilSomethingChangesAndThenHidesNothing() {
        try (var proxy = new FaultyProxy()) {
            Person ada = Person.withNewAddress();
            UnlockedAccount laptop = ada.signUp(proxy.client());
            UnlockedAccount phone = ada.logIn();
            Team team = Team.create();
            team.admit(laptop);
            team.grant(laptop, false);
            Vault own = laptop.privateVault();
            Vault shared = team.vaultOf(laptop);
            List<String> requests = new CopyOnWriteArrayList<>();
            proxy.record(requests::add);

            laptop.sync(own, shared);
            assertThat(requests).singleElement().asString().startsWith("/v1/revisions ");

            phone.privateVault().add(Person.draft("bank", "one"));
            team.vaultOf(team.owner()).add(Person.draft("second", "2"));
            laptop.sync(own, shared);
            assertThat(own.items()).extracting(Item::name).containsExactly("bank");
            assertThat(shared.items()).extracting(Item::name).containsExactly("first", "second");

            // In a cluster, vault-service still keeps the session from the sync above.
            phone.rename("Ada L.");
            laptop.sync();
            assertThat(laptop.details().name()).isEqualTo("Ada L.");

            team.org().vaults().revoke(team.shared(), Grantee.ofMember(Team.id(laptop)), false);
            assertThatExceptionOfType(RefusedException.class)
                    .isThrownBy(() -> laptop.sync(own, shared))
                    .matches(refusal -> refusal.is(ErrorCode.FORBIDDEN));
        }
    }

    @Test
    void aServerOfTheReleaseBeforeGivesTheSameListInSeveralCalls() {
        try (var server = new LyingServer()) {
            Team team = Team.of(server.victim());
            Revisions listed = server.victim().revisions();
            assertThat(listed.readableVaults()).hasSize(2).containsKey(team.shared());

            server.lack(RevisionsApi.PATH);

            assertThat(server.victim().revisions()).isEqualTo(listed);
        }
    }

    @Test
    void aListedRevisionIsNotTakenAgainstThePin() {
        try (var server = new LyingServer()) {
            Vault behind = server.victim().privateVault();
            Stored old = server.stored(behind.id());
            server.victim().privateVault().add(Person.draft("bank", "one"));

            server.serve(behind.id(), old);
            server.tell(
                    RevisionsApi.PATH,
                    listed -> listed.withObjectProperty("privateVault")
                            .put("revision", old.revision().text()));

            assertThatExceptionOfType(RollbackException.class)
                    .isThrownBy(() -> server.victim().sync(behind));
        }
    }
}
