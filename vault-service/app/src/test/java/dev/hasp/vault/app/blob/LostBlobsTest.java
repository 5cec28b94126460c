package dev.hasp.vault.app.blob;

import static dev.hasp.testkit.Rest.given;
import static dev.hasp.testkit.Rest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.testkit.RawAudit;
import dev.hasp.testkit.RawUser;
import dev.hasp.testkit.RawVault;
import dev.hasp.vault.app.VaultServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class LostBlobsTest extends VaultServiceTest {
    /** A client that took the answer for an empty vault would drop every item. */
    @Test
    void aMissingBlobIsAnOutageAndNeverAnEmptyVault() {
        RawUser ada = RawUser.signUp();
        RawVault vault = RawVault.privateOf(ada);
        Revision head = ada.store(Revision.NONE, "one");
        String file = vault.attach(300);

        blobs.lose(vault.id());

        for (String path : List.of(vault.path(), vault.path() + "/versions/1", vault.path() + "/accessors", file)) {
            given(ada)
                    .get(path)
                    .then()
                    .spec(refusal(ErrorCode.UNAVAILABLE, "cannot be read just now"))
                    .header("Retry-After", "2");
        }
        assertThat(new RawAudit(ada, "").actions()).containsExactly("vault.written", "attachment.added");
        ada.store(head, "from a device's own copy");
        assertThat(ada.vaultText()).isEqualTo("from a device's own copy");
    }
}
