package dev.hasp.operations.doctor;

import dev.hasp.service.jdbc.OutboxRows;
import dev.hasp.service.jdbc.ServiceSchema;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Mail and other events that wait in a schema's outbox. */
final class OutboxCheck {
    private OutboxCheck() {}

    static List<Finding> of(ServiceSchema schema) throws SQLException {
        List<Finding> found = new ArrayList<>();
        schema.outbox()
                .heldUp()
                .ifPresent(backlog -> found.add(CheckTopic.EVENTS.warning(
                        summary(schema, "are held up", backlog),
                        "Start the server, or mend that cause. They are tried again for three days.")));
        schema.outbox()
                .givenUpLately()
                .ifPresent(backlog -> found.add(CheckTopic.EVENTS.warning(
                        summary(schema, "were given up lately", backlog),
                        "They are not tried again. Mend the cause, unless it is a user's mistyped address.")));
        return found.isEmpty()
                ? List.of(CheckTopic.EVENTS.ok("Nothing is held up in the outbox of " + schema.name() + "."))
                : found;
    }

    private static String summary(ServiceSchema schema, String state, OutboxRows.Backlog backlog) {
        return "Events in the outbox of %s %s: %d. The newest: %s"
                .formatted(schema.name(), state, backlog.events(), backlog.newestFailure());
    }
}
