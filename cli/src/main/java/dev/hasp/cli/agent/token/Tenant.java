package dev.hasp.cli.agent.token;

import dev.hasp.api.resource.Revision;
import dev.hasp.cli.cache.VaultCache;
import dev.hasp.client.MachineLogin;
import dev.hasp.client.UnlockedAccount;
import dev.hasp.client.Vault;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.Item;
import java.time.Instant;
import java.util.List;

/** One token's login, and the vaults that it has opened. */
public final class Tenant {
    /** What an item, a former state or a field takes on the heap, apart from its text. */
    private static final int BYTES_PER_STATE = 600;

    private static final int BYTES_PER_FIELD = 150;

    private final MachineLogin login;
    private final VaultCache cache;
    private volatile Instant used;
    private List<Revision> weighed = List.of();
    private long bytes;

    Tenant(MachineLogin login, VaultCache cache, Instant now) {
        this.login = login;
        this.cache = cache;
        this.used = now;
    }

    public UnlockedAccount account() {
        return login.account();
    }

    public VaultCache cache() {
        return cache;
    }

    Instant used() {
        return used;
    }

    void useAt(Instant now) {
        used = now;
    }

    /** An estimate of its vaults' memory. It is for one thread. */
    long bytes() {
        List<Vault> vaults = cache.held();
        List<Revision> revisions = vaults.stream().map(Vault::revision).toList();
        if (!revisions.equals(weighed)) {
            weighed = revisions;
            bytes = vaults.stream()
                    .flatMap(vault -> vault.items().stream())
                    .mapToLong(Tenant::bytes)
                    .sum();
        }
        return bytes;
    }

    /** Blocks until the server has ended the session, or failed to. */
    void logOut() {
        cache.close();
        login.close();
    }

    private static long bytes(Item item) {
        return bytes(item.fields())
                + item.history().stream()
                        .mapToLong(state -> bytes(state.fields()))
                        .sum();
    }

    private static long bytes(List<Field> fields) {
        return BYTES_PER_STATE
                + fields.stream()
                        .mapToLong(field -> BYTES_PER_FIELD + field.value().length())
                        .sum();
    }
}
