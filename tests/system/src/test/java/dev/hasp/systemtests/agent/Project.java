package dev.hasp.systemtests.agent;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.Grantee;
import dev.hasp.api.vault.VaultId;
import dev.hasp.client.HaspClient;
import dev.hasp.client.Organization;
import dev.hasp.client.TokenOptions;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.machine.MachineToken;
import dev.hasp.crypto.Password;
import dev.hasp.systemtests.fixture.TestServer;

/** An organization with a vault "Servers" that holds the item "database", and a machine that may write to it. */
record Project(Organization org, VaultId vaultId, AccountId machine) {
    static final String DATABASE = "secret/data/Servers/database";

    private static Project shared;

    /** For tests that keep to paths of their own, and change no grant. */
    static synchronized Project shared() {
        if (shared == null) {
            shared = create("first");
        }
        return shared;
    }

    static Project create(String password) {
        TestServer server = TestServer.shared();
        String email = server.newAddress();
        UnlockedAccount owner = HaspClient.builder(server.url().toString())
                .allowWeakKeyDerivation()
                .allowWeakPassword()
                .iterations(1000)
                .build()
                .startSignup(email)
                .enterCode(server.codeFor(email))
                .finish("Ada", Password.of("correct horse"));
        Organization org = owner.createOrganization("Acme");
        var project = new Project(
                org,
                org.vaults().create("Servers").id(),
                org.machines().create("deploy").accountId());
        project.grant(true);
        project.vault().add(ItemDraft.of("database", Field.username("app"), Field.password(password)));
        return project;
    }

    void grant(boolean write) {
        org.vaults().grant(vaultId, Grantee.ofMember(machine), write);
    }

    MachineToken newToken() {
        return org.machines().newToken(machine, TokenOptions.DEFAULT).token();
    }

    /** As the owner finds it now. */
    Vault vault() {
        return org.vaults().open(vaultId);
    }

    Item item(String name) {
        return vault().item(name).orElseThrow();
    }

    void set(String item, String field, String value) {
        Vault vault = vault();
        vault.edit(vault.item(item).orElseThrow().id(), draft -> draft.withValue(field, value));
    }
}
