package dev.hasp.invite.operations;

import dev.hasp.service.jdbc.Jdbc;
import java.sql.SQLException;

/** What a restore has brought back of invites. The schema must be this release's. */
public record InviteRecords(Jdbc jdbc) {
    public static final String SCHEMA = "invite";

    public long countOpen() throws SQLException {
        return jdbc.number(
                "select count(*) from invite.invites where upper(state) <> 'CONFIRMED' and expires_at > now()");
    }

    /** Each can be spent once, and may have been since the backup. */
    public void deleteAll() throws SQLException {
        jdbc.execute("delete from invite.invites");
    }
}
