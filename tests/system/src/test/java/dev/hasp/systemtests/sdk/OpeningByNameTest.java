package dev.hasp.systemtests.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.error.AmbiguousNameException;
import org.junit.jupiter.api.Test;

class OpeningByNameTest {
    @Test
    void aNameOpensExactlyOneOrganizationOrVault() {
        UnlockedAccount ada = Person.withNewAddress().signUp();
        VaultId acme = ada.createOrganization("Acme").vaults().create("Servers").id();
        VaultId club = ada.createOrganization("Club").vaults().create("Servers").id();

        assertThat(ada.organization("acme").vaults().open("SERVERS").id()).isEqualTo(acme);
        assertThat(ada.vault("club/servers").id()).isEqualTo(club);
        assertThat(ada.vault(acme.toString()).id()).isEqualTo(acme);
        assertThat(ada.vault("My Vault").isShared()).isFalse();
        assertThatExceptionOfType(AmbiguousNameException.class)
                .isThrownBy(() -> ada.vault("Servers"))
                .withMessageContainingAll("Acme/Servers", "Club/Servers");
        Person.assertFails(ErrorCode.NOT_FOUND, () -> ada.organization("Servers"));
    }
}
