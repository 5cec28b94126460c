package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.api.login.Device;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.crypto.Bytes;
import dev.hasp.crypto.RsaPublicKey;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores factors that were registered on another server, under the ids that they had there. */
@Singleton
public class ImportedFactors {
    /** What a factor answers with. */
    public sealed interface State {}

    /** @param address null for the account's own */
    public record Mailbox(@Nullable EmailAddress address) implements State {}

    /** @param lastStep 0 if unknown */
    public record App(TotpSecret secret, long lastStep) implements State {}

    public record Phone(RsaPublicKey key) implements State {}

    /** @param publicKey in COSE */
    public record Authenticator(Bytes credentialId, Bytes publicKey, long counter) implements State {}

    private final RememberedDevices devices;
    private final KeyRing keys;

    ImportedFactors(RememberedDevices devices, KeyFolder keys, SecureRandom random) {
        this.devices = devices;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
    }

    /**
     * Adds an active factor, and mails nobody.
     *
     * @param place from 1 in the owner's order, or 0 for one that comes before those
     * @param device takes the place of {@code factor.device}
     */
    public Uni<Void> add(Sql sql, AccountId account, Factor factor, State state, int place, @Nullable Device device) {
        var row = new FactorRow(
                factor.id(), account, factor.type(), factor.purposes(), factor.description(), factor.created());
        row.activate(keep(row, state));
        row.setHistory(place, factor.lastUsed());
        if (device != null) {
            row.registeredBy(devices.hash(device.id()), device.description());
        }
        return sql.insert(row);
    }

    private long keep(FactorRow row, State state) {
        if (state instanceof Mailbox mailbox && row.type() == FactorType.EMAIL) {
            Optional.ofNullable(mailbox.address()).ifPresent(row::mailTo);
            return 0;
        } else if (state instanceof App app && row.type() == FactorType.TOTP) {
            row.keep(app.secret(), keys);
            return app.lastStep();
        } else if (state instanceof Phone phone && row.type() == FactorType.PUBLIC_KEY) {
            row.keep(phone.key().der(), null);
            return 0;
        } else if (state instanceof Authenticator authenticator && row.type().isWebAuthn()) {
            row.keep(authenticator.publicKey(), authenticator.credentialId());
            return authenticator.counter();
        }
        throw new IllegalArgumentException("the state is not that of a factor of the type " + row.type());
    }
}
