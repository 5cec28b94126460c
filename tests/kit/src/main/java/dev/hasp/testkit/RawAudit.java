package dev.hasp.testkit;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.hasp.api.audit.AuditEntry;
import dev.hasp.api.json.Json;
import dev.hasp.api.resource.Page;
import java.util.ArrayList;
import java.util.List;

/** One part of the audit log, as a user reads it with bare calls. */
public record RawAudit(RawUser reader, String query) {
    public Answer answer() {
        return reader.get("/v1/audit" + (query.isEmpty() ? "" : "?" + query));
    }

    public RawAudit and(String parameter) {
        return new RawAudit(reader, query.isEmpty() ? parameter : query + "&" + parameter);
    }

    /** Every page. */
    public List<AuditEntry> entries() {
        List<AuditEntry> all = new ArrayList<>();
        for (RawAudit part = this; ; ) {
            Page<AuditEntry> page = Json.read(part.answer().hasStatus(200).body(), new TypeReference<>() {});
            all.addAll(page.items());
            if (page.next() == null) {
                return all;
            }
            part = new RawAudit(reader, query.replaceFirst("&?cursor=[^&]*", "")).and("cursor=" + page.next());
        }
    }

    public List<String> actions() {
        return entries().stream().map(AuditEntry::action).toList();
    }
}
