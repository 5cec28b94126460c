package dev.hasp.vault.app;

import dev.hasp.api.audit.AccountTrail;
import dev.hasp.api.audit.AuditSlice;
import dev.hasp.api.audit.OrgTrail;
import dev.hasp.testkit.service.Peers;
import dev.hasp.testkit.service.ServiceUnderTest;
import io.quarkus.test.common.QuarkusTestResource;
import java.util.List;
import java.util.Map;

/** vault-service under test. Until a test says otherwise, org-service knows no vault and no other service has audit entries. */
@QuarkusTestResource(VaultService.class)
public final class VaultService extends ServiceUnderTest {
    private final Mongod mongod = new Mongod();
    private StoredBlobs blobs;

    public VaultService() {
        super(Main.process());
    }

    @Override
    protected Map<String, String> settings() {
        String url = mongod.start();
        blobs = new StoredBlobs(url, rows());
        return Map.of("HASP_MONGODB_URL", url, "HASP_MAX_STREAMS", "160");
    }

    @Override
    protected void setAnswers(Peers peers) {
        new Team(peers);
        AuditSlice nothing = new AuditSlice(List.of());
        peers.when(AccountTrail.class, trail -> trail.read(null)).thenReturn(nothing);
        peers.when(OrgTrail.class, trail -> trail.read(null)).thenReturn(nothing);
        peers.when(OrgTrail.class, trail -> trail.readInvites(null)).thenReturn(nothing);
    }

    @Override
    public void stop() {
        if (blobs != null) {
            blobs.close();
        }
        mongod.close();
        super.stop();
    }

    StoredBlobs blobs() {
        return blobs;
    }
}
