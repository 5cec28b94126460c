package dev.hasp.api.org;

import dev.hasp.api.resource.Names;

/** An organization starts without keys, because the signatures that go with them cover the id that it is about to get. */
public record NewOrg(String name) {
    public NewOrg {
        Names.check("name", name, 1);
    }
}
