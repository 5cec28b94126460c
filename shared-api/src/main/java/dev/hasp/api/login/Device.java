package dev.hasp.api.login;

import dev.hasp.api.resource.Names;

/**
 * An installation of a client.
 *
 * @param description shown in the list of sessions
 */
public record Device(DeviceId id, String description) {
    public Device {
        Names.check("description", description, 0);
    }
}
