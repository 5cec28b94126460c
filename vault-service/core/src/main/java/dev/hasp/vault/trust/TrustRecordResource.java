package dev.hasp.vault.trust;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Revision;
import dev.hasp.api.trust.NewTrustRecord;
import dev.hasp.api.trust.StoredTrustRecord;
import dev.hasp.api.trust.TrustRecordApi;
import dev.hasp.service.http.CurrentRequest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;

/** Serves {@link TrustRecordApi}. */
@Singleton
public class TrustRecordResource implements TrustRecordApi {
    private final CurrentRequest request;
    private final TrustRecords records;

    TrustRecordResource(CurrentRequest request, TrustRecords records) {
        this.request = request;
        this.records = records;
    }

    @Override
    public Uni<StoredTrustRecord> getTrustRecord() {
        return records.find(request.caller().privateVault());
    }

    @Override
    public Uni<StoredTrustRecord> replaceTrustRecord(Revision seen, NewTrustRecord update) {
        return records.replace(request.caller().privateVault(), seen, update.sealed())
                .map(stored -> stored.orElseThrow(() -> ErrorCode.STALE_REVISION.because(
                        "the trust record has changed; read it, merge and write again")));
    }
}
