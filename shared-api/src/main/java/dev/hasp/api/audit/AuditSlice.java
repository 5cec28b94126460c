package dev.hasp.api.audit;

import java.util.List;

/** One service's answer to an {@link AuditQuery}: a page and one entry more, or all that there is. */
public record AuditSlice(List<Line> lines) {
    /** The entry's cursor is still empty, as it takes the positions of all services. */
    public record Line(long position, AuditEntry entry) {}
}
