package dev.hasp.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.vault.VaultHead;
import dev.hasp.testkit.AtOnce;
import io.quarkus.test.junit.QuarkusTest;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Here a version's blob shares the transaction of its write. vault-service's own tests run on MongoDB, where it does not. */
@QuarkusTest
class BlobsInPostgresTest extends InApplication {
    private static final String STORED = "vault.versions v join vault.blobs b on b.id = v.blob_id where vault_id = ?";

    private Person ada;
    private int blobsBefore;

    @BeforeEach
    void signUp() throws Exception {
        ada = newPerson().signUp();
        blobsBefore = controls.rows("vault.blobs");
    }

    @Test
    void ofWritesOnTheSameRevisionOneWinsAndTheOthersLeaveNothing() throws Exception {
        Revision seen = Revision.NONE;
        for (int round = 1; round <= 2; round++) {
            Revision base = seen;
            List<Person.Reply> replies = AtOnce.run(8, i -> ada.write(base, "writer " + i));

            List<Integer> statuses = replies.stream().map(Person.Reply::status).toList();
            assertThat(statuses).containsOnlyOnce(200).containsOnly(200, 412);
            assertThat(ada.read()).isEqualTo("writer " + statuses.indexOf(200));
            assertThat(controls.rows("vault.blobs")).isEqualTo(blobsBefore + round);
            seen = replies.get(statuses.indexOf(200)).as(VaultHead.class).revision();
        }
    }

    @Test
    void aWriteThatFailsHalfwayLeavesNeitherARowNorABlob() throws Exception {
        try (Connection database = controls.connect();
                Statement statement = database.createStatement()) {
            statement.execute(
                    "alter table vault.heads add constraint broken check (vault_id <> '" + ada.vault() + "')");
        }

        ada.write(Revision.NONE, "never the head").isRefused(ErrorCode.INTERNAL);

        assertThat(controls.rows("vault.versions where vault_id = ?", ada.vault()))
                .isZero();
        assertThat(controls.rows("vault.blobs")).isEqualTo(blobsBefore);
    }

    @Test
    void aVersionThatIsThinnedOutLosesItsBlobAtOnce() throws Exception {
        Revision head = Revision.NONE;
        for (int i = 0; i < 63; i++) {
            head = ada.write(head, "same size").as(VaultHead.class).revision();
        }

        controls.sweepAfter(MOMENT);

        assertThat(controls.rows(STORED, ada.vault())).isEqualTo(60);
        assertThat(controls.rows("vault.blobs")).isLessThanOrEqualTo(blobsBefore + 60);
    }
}
