package dev.hasp.api.admin;

import dev.hasp.api.resource.Names;

/** @param reason the owner reads it in a mail; it may be empty */
public record Suspension(String reason) {

    public Suspension {
        Names.check("the reason", reason, 0);
    }
}
