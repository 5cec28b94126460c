package dev.hasp.vault.app.version;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hasp.api.error.ProblemException;
import dev.hasp.api.event.Event;
import dev.hasp.api.internal.Service;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.session.SessionId;
import dev.hasp.api.vault.PadlocVaults;
import dev.hasp.api.vault.VaultId;
import dev.hasp.testkit.RawUser;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the gateway is told about the sessions of Padloc's apps, which cannot write to a strict vault. */
@QuarkusTest
class AppSessionsTest extends VaultServiceTest {
    private static final String NOTED = "vault.app_sessions where id = ?";

    private PadlocVaults vaults;
    private RawUser ada;
    private VaultId vault;

    @BeforeEach
    void writeAVault() {
        vaults = asPeer(Service.GATEWAY, PadlocVaults.class);
        ada = RawUser.signUp();
        ada.store(Revision.NONE, "text");
        vault = ada.account().privateVault();
    }

    @Test
    void aSessionThatAnEarlierReleaseOpenedIsShownNoVaultAsReadOnly() {
        makeStrict();
        var earlier = new SessionId(UUID.randomUUID());
        SessionId admitted = admit(new VaultId(UUID.randomUUID()));

        assertThat(await(vaults.readOnly(admitted, List.of(vault)))).containsExactly(vault);
        assertThat(await(vaults.readOnly(earlier, List.of(vault)))).isEmpty();
    }

    @Test
    void aVaultThatASessionWasShownAsWritableNeverTurnsReadOnlyForIt() {
        SessionId before = admit(new VaultId(UUID.randomUUID()));
        SessionId after = admit(new VaultId(UUID.randomUUID()));
        List<VaultId> granted = List.of(vault, new VaultId(UUID.randomUUID()));
        assertThat(await(vaults.readOnly(before, granted))).isEmpty();

        makeStrict();

        assertThat(await(vaults.readOnly(before, granted))).isEmpty();
        assertThat(await(vaults.readOnly(after, granted))).containsExactly(vault);
    }

    @Test
    void aSessionIsForgottenAfterTwoHundredDaysWithWhatItWasShown() {
        SessionId session = admit(vault);
        await(vaults.readOnly(session, List.of(vault)));
        String shown = "vault.shown_writable where session_id = ?";

        sweepAfter(Duration.ofDays(200));
        assertThat(rows.count(NOTED, session.uuid())).isOne();
        assertThat(rows.count(shown, session.uuid())).isOne();

        sweepAfter(MOMENT);
        assertThat(rows.count(NOTED, session.uuid())).isZero();
        assertThat(rows.count(shown, session.uuid())).isZero();
    }

    @Test
    void aSessionIsForgottenWithItsPrivateVault() {
        SessionId hers = admit(vault);
        SessionId anothers = admit(new VaultId(UUID.randomUUID()));

        events.deliver(new Event.VaultPurged(vault));

        assertThat(rows.count(NOTED, hers.uuid())).isZero();
        assertThat(rows.count(NOTED, anothers.uuid())).isOne();
    }

    @Test
    void onlyTheGatewayMayAsk() {
        assertThatThrownBy(() -> await(asPeer(Service.ORG, PadlocVaults.class).admit(ada.session(), vault)))
                .isInstanceOf(ProblemException.class);

        assertThat(rows.count(NOTED, ada.session().uuid())).isZero();
    }

    private SessionId admit(VaultId privateVault) {
        var session = new SessionId(UUID.randomUUID());
        assertThat(await(vaults.admit(session, privateVault))).isTrue();
        return session;
    }

    private void makeStrict() {
        rows.execute("update vault.heads set signature = '{\"mode\":\"strict\"}' where vault_id = ?", vault.uuid());
    }
}
