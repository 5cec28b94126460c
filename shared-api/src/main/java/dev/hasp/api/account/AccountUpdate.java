package dev.hasp.api.account;

import dev.hasp.api.resource.Names;
import dev.hasp.crypto.PasswordContainer;

/** A new name, and the secrets encrypted again under the same password. */
public record AccountUpdate(String name, PasswordContainer secrets) {
    public AccountUpdate {
        Names.check("name", name, 0);
    }
}
