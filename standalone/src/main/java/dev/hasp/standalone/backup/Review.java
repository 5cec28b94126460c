package dev.hasp.standalone.backup;

import dev.hasp.api.json.Timestamps;
import dev.hasp.api.resource.Names;
import dev.hasp.standalone.backup.store.Jdbc;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;

/**
 * What a restore has brought back that someone may have taken away since.
 *
 * @param organizations those that have a member besides their owner
 * @param leftOut tables of the backup that are not Hasp's
 */
record Review(
        Instant takenAt,
        long sessions,
        long padlocSessions,
        long devices,
        long factors,
        long recoveryKeys,
        long machineTokens,
        List<Organization> organizations,
        List<String> leftOut) {
    private static final int ORGANIZATIONS_SHOWN = 20;
    private static final String LIVE_SESSIONS =
            "select count(*) from auth.sessions where not revoked and expires_at > now()";

    /** @param owners whom to ask */
    record Organization(String name, long members, List<String> owners) {
        private String line() {
            return "     %s: %d members; ask %s%n"
                    .formatted(Names.oneLine(name), members, Names.oneLine(String.join(", ", owners)));
        }
    }

    static Review of(Jdbc jdbc, Instant takenAt, List<String> leftOut) throws SQLException {
        return new Review(
                takenAt,
                jdbc.number(LIVE_SESSIONS),
                jdbc.number(LIVE_SESSIONS + " and padloc"),
                jdbc.number("select count(*) from auth.devices"),
                jdbc.number("select count(*) from auth.factors where active and removed_at is null"),
                jdbc.number("select count(*) from auth.recovery_keys"),
                jdbc.number(
                        "select count(*) from auth.machine_tokens where revoked_at is null and coalesce(expires_at > now(), true)"),
                jdbc.list(
                        row -> new Organization(row.getString(1), row.getLong(2), List.of((String[])
                                row.getArray(3).getArray())),
                        """
                        select o.name, count(*), coalesce(array_agg(m.email order by m.email) filter (where upper(m.role) = 'OWNER'), '{}')
                        from org.orgs o join org.members m on m.org_id = o.id
                        where o.deleted_at is null group by o.id having count(*) > 1 order by count(*) desc, o.name
                        """),
                leftOut);
    }

    /** @param reopen the command that lets Padloc apps in again */
    String text(String reopen) {
        StringBuilder listed = new StringBuilder();
        organizations.stream()
                .limit(ORGANIZATIONS_SHOWN)
                .map(Organization::line)
                .forEach(listed::append);
        if (organizations.size() > ORGANIZATIONS_SHOWN) {
            listed.append(
                    "     and %d more, which --json lists%n".formatted(organizations.size() - ORGANIZATIONS_SHOWN));
        }
        return """
                The server is now as it was at %s. Tell its users, and review what has changed since:
                1. Access that was taken away is back. Owners must again remove members, grants and machines,
                   revoke tokens, check hasp org policy, and then run hasp org rotate.
                   Live machine tokens: %d. Shared organizations: %d.
                %s2. Ended sessions, forgotten devices, removed factors, used backup codes, replaced recovery keys
                   and old master passwords work again, and so do accounts that were deleted or suspended. Each user
                   should check theirs. Sessions: %d, remembered devices: %d, second factors: %d, recovery keys: %d.
                   Operators, quotas and the signup rule are as they were too: hasp admin account list --operators.
                   The audit log lacks all that was done since, so only a copy of it can say what to do again.
                3. Accounts, vaults and attachments made since are gone, and so are later edits. Hasp's own clients
                   notice, and change nothing until their user runs hasp trust accept, which sends those edits again.
                4. A Padloc app would drop every item that the older vault lacks, so Padloc apps are answered as in an
                   outage. Their sessions: %d. Once their users have exported what their apps hold, run:
                     %s""".formatted(
                        Timestamps.format(takenAt),
                        machineTokens,
                        organizations.size(),
                        listed,
                        sessions,
                        devices,
                        factors,
                        recoveryKeys,
                        padlocSessions,
                        reopen);
    }
}
