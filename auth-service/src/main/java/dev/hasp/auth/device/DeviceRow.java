package dev.hasp.auth.device;

import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.device.RememberedDeviceId;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A remembered device, for listing. {@link RememberedDevices} writes the table in SQL. */
@Entity
@Table(schema = "auth", name = "devices")
class DeviceRow {
    @Id
    private UUID id;

    @Column
    private UUID accountId;

    private String idHash;
    private String description;
    private Instant createdAt;
    private @Nullable Instant lastLoginAt;

    DeviceRow() {}

    RememberedDevice toDevice(Predicate<String> isHashOfCurrent) {
        return new RememberedDevice(
                new RememberedDeviceId(id), description, createdAt, lastLoginAt, isHashOfCurrent.test(idHash));
    }
}
