package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.admin.ManagedOrg;
import dev.hasp.api.admin.OrgQuotas;
import dev.hasp.api.admin.QuotaValue;
import dev.hasp.api.admin.WarrantApi;
import dev.hasp.api.admin.WarrantReceipt;
import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.org.Org;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultAccessors;
import dev.hasp.api.vault.VaultFrame;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.api.vault.VaultHeader;
import dev.hasp.auth.warrant.OperatorOrder;
import dev.hasp.crypto.Recipient;
import dev.hasp.crypto.SharedContainer;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An operator's standing and acts, in all the services at once. */
@QuarkusTest
class OperatorsTest extends InApplication {
    @Inject
    KeyFolder keys;

    @Test
    void anOperatorActsOnlyWhileTheAccountHasAStrongFactor() throws Exception {
        Person ada = newPerson().signUp();
        serve(order(OperatorOrder.Kind.NAME_OPERATOR, ada));
        for (String path :
                List.of("admin/signup", "admin/accounts", "admin/orgs", "admin/storage", "audit?operators=true")) {
            ada.signed("GET", "/v1/" + path, Map.of(), new byte[0]).isRefused(ErrorCode.STRONG_FACTOR_REQUIRED);
        }

        FactorId factor = ada.addStrongFactor();
        assertThat(policy(ada).status()).isEqualTo(200);

        Organization.once(ada, "DELETE", "/v1/factors/" + factor, "");
        policy(ada).isRefused(ErrorCode.STRONG_FACTOR_REQUIRED);
    }

    /** The total is falsified, which a write would put right if it read the organization's other vaults. */
    @Test
    void aWriteUnderAQuotaAddsToTheOrganizationsTotalAndDoesNotCountItAgain() throws Exception {
        Person ada = operator();
        Organization org = new Organization(ada, controls);
        Organization.once(
                        ada, "PUT", "/v1/admin/orgs/" + org.id + "/quotas", new OrgQuotas(new QuotaValue("1GB"), null))
                .as(ManagedOrg.class);
        String path = "/v1/vaults/" + org.writtenVault();
        execute("update vault.org_usage set bytes = bytes + 777 where org_id = '" + org.id + "'");
        org.change(org.admission(newPerson().signUp())).as(Org.class);
        Revision seen = ada.signed("GET", path + "/accessors", Map.of(), new byte[0])
                .as(VaultAccessors.class)
                .revision();
        SharedContainer longer = SharedContainer.seal(
                List.of(new Recipient(ada.account.id().toString(), ada.account.publicKey())),
                new byte[500],
                Person.RANDOM);
        byte[] frame = VaultFrame.write(VaultHeader.of(longer, org.read().revision()), longer.encryptedData());

        ada.signed("PUT", path, Map.of("if-match", seen.entityTag(), "content-type", VaultFrame.MEDIA_TYPE), frame)
                .as(VaultHead.class);

        assertThat(controls.rows("vault.org_usage where org_id = ? and bytes = ?", org.id.uuid(), frame.length + 777))
                .isOne();
    }

    private void execute(String statement) throws SQLException {
        try (Connection database = controls.connect()) {
            database.createStatement().execute(statement);
        }
    }

    private Person operator() throws Exception {
        Person person = newPerson().signUp();
        serve(order(OperatorOrder.Kind.NAME_OPERATOR, person));
        person.addStrongFactor();
        return person;
    }

    private OperatorOrder order(OperatorOrder.Kind kind, Person person) {
        return OperatorOrder.of(kind, person.email, controls.now(), Person.RANDOM);
    }

    private KeyRing ring() {
        return keys.ring(KeyPurpose.CODES, Person.RANDOM);
    }

    private void serve(OperatorOrder order) {
        newPerson().post(WarrantApi.PATH, order.seal(ring())).as(WarrantReceipt.class);
    }

    private static Person.Reply policy(Person person) {
        return person.signed("GET", "/v1/admin/signup", Map.of(), new byte[0]);
    }
}
