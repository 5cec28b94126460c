package dev.hasp.systemtests.sdk;

import static dev.hasp.systemtests.sdk.Person.assertFails;
import static dev.hasp.systemtests.sdk.Person.draft;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.resource.Revision;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.OrgMachines;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.error.HaspException;
import dev.hasp.client.error.RefusedException;
import dev.hasp.client.live.Change;
import dev.hasp.client.live.ChangeListener;
import dev.hasp.client.live.Watch;
import dev.hasp.systemtests.fixture.Relay;
import dev.hasp.testkit.Loopback;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class WatchingTest {

    private final Heard heard = new Heard();

    @Test
    void aMemberHearsOfAGrantAWriteAndTheirRemoval() throws InterruptedException {
        Team team = Team.create();
        UnlockedAccount bob = team.member();
        try (Watch watch = bob.watch(heard)) {
            team.grant(bob, false);
            assertThat(heard.until(change -> change.concerns(team.shared())).org())
                    .isEqualTo(team.org().id());

            team.vaultOf(team.owner()).add(draft("second", "2"));
            Revision written =
                    team.org().vaults().history(team.shared()).newest().revision();
            heard.until(change -> written.equals(change.revision()));

            team.org().members().remove(Team.id(bob), false);
            heard.until(change -> change.kind() == Change.Kind.ORG && change.isGone());
            heard.until(change -> change.concerns(team.shared()) && change.isGone());
        }
    }

    @Test
    void whatChangesDuringABreakIsToldAfterItAndNothingElse() throws IOException, InterruptedException {
        Person ada = Person.withNewAddress();
        UnlockedAccount laptop = ada.signUp();
        laptop.createOrganization("Unchanged");
        try (Relay relay = new Relay(Relay.to(Person.SERVER.url().getPort()))) {
            UnlockedAccount phone = ada.logIn(
                    Person.quick("http://" + Loopback.HOST + ":" + relay.port()).build(), Person.PASSWORD);
            try (Watch watch = phone.watch(heard)) {
                relay.unplug();
                laptop.privateVault().add(draft("meanwhile", "1"));
                assertThat(heard.next()).isEqualTo("interrupted");

                relay.plugIn();
                assertThat(heard.next()).isEqualTo("resumed");
                assertThat(((Change) heard.next()).concerns(laptop.details().privateVault()))
                        .isTrue();

                laptop.rename("Lady Ada");
                assertThat(((Change) heard.next()).kind()).isEqualTo(Change.Kind.ACCOUNT);
            }
        }
    }

    @Test
    void aRevokedSessionEndsTheWatchAndClosingDoesSoQuietly() throws InterruptedException {
        Person ada = Person.withNewAddress();
        UnlockedAccount laptop = ada.signUp();
        UnlockedAccount phone = ada.logIn();
        Watch closed = laptop.watch(heard);
        try (Watch watch = phone.watch(heard)) {
            closed.close();
            closed.await();

            laptop.revokeSession(phone.sessionId());

            assertThat(heard.next())
                    .isInstanceOfSatisfying(
                            HaspException.class,
                            cause -> assertThat(cause.code()).contains(ErrorCode.SESSION_ENDED));
            assertThatThrownBy(watch::await).isInstanceOf(RefusedException.class);
        }
        assertFails(ErrorCode.SESSION_ENDED, () -> phone.watch(heard));
    }

    @Test
    void aJobHearsOfItsVaultUntilItsTokenIsRevoked() throws InterruptedException {
        Team team = Team.create();
        OrgMachines machines = team.org().machines();
        AccountId machine = machines.create("deploy").accountId();
        team.org().vaults().grant(team.shared(), Grantee.ofMember(machine), false);
        OrgMachines.IssuedToken issued = machines.newToken(machine, TokenOptions.DEFAULT);
        Vault vault = team.vaultOf(team.owner());
        try (MachineLogin job = Person.client().logIn(issued.token());
                Watch watch = job.account().watch(heard)) {
            vault.add(draft("rotated", "2"));
            heard.until(change -> change.concerns(team.shared()));

            machines.revoke(issued.info().id());

            assertThat(heard.next()).isInstanceOf(RefusedException.class);
        }
    }

    private static final class Heard implements ChangeListener {

        private final BlockingQueue<Object> calls = new LinkedBlockingQueue<>();

        Object next() throws InterruptedException {
            return requireNonNull(calls.poll(2, TimeUnit.MINUTES), "the listener heard nothing");
        }

        Change until(Predicate<Change> wanted) throws InterruptedException {
            while (true) {
                Change change = (Change) next();
                if (wanted.test(change)) {
                    return change;
                }
            }
        }

        @Override
        public void changed(Change change) {
            calls.add(change);
        }

        @Override
        public void interrupted(HaspException cause) {
            calls.add("interrupted");
        }

        @Override
        public void resumed() {
            calls.add("resumed");
        }

        @Override
        public void failed(RuntimeException cause) {
            calls.add(cause);
        }
    }
}
