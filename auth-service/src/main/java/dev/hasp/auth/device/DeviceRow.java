package dev.hasp.auth.device;

import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.device.RememberedDeviceId;
import dev.hasp.service.database.Row;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A remembered device, for listing. {@link RememberedDevices} writes the table in SQL. */
final class DeviceRow {
    static final String SELECT = "select id, id_hash, description, created_at, last_login_at from auth.devices ";

    private final UUID id;

    private final String idHash;
    private final String description;
    private final Instant createdAt;
    private final @Nullable Instant lastLoginAt;

    DeviceRow(Row row) {
        id = row.uuid("id");

        idHash = row.text("id_hash");
        description = row.text("description");
        createdAt = row.instant("created_at");
        lastLoginAt = row.instantOrNull("last_login_at");
    }

    RememberedDevice toDevice(Predicate<String> isHashOfCurrent) {
        return new RememberedDevice(
                new RememberedDeviceId(id), description, createdAt, lastLoginAt, isHashOfCurrent.test(idHash));
    }
}
