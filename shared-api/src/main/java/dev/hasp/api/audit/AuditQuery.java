package dev.hasp.api.audit;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.org.OrgId;
import org.jspecify.annotations.Nullable;

/**
 * What one service is asked for, once the reader has been found to be allowed. With neither an organization nor
 * {@code operators}, it is the reader's own entries.
 *
 * @param after a position in that service's table
 */
public record AuditQuery(AccountId reader, @Nullable OrgId org, boolean operators, AuditFilter filter, long after) {
    public AuditQuery from(long position) {
        return new AuditQuery(reader, org, operators, filter, position);
    }
}
