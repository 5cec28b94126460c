package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorType;
import dev.hasp.api.intake.FactorState;
import dev.hasp.api.intake.IncomingFactor;
import dev.hasp.api.login.Device;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.util.Optional;

/** Stores factors that were registered on another server, under the ids that they had there. */
@Singleton
public class ImportedFactors {
    private final RememberedDevices devices;
    private final KeyRing keys;
    private final FactorTable table;

    ImportedFactors(RememberedDevices devices, KeyFolder keys, SecureRandom random, FactorTable table) {
        this.devices = devices;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.table = table;
    }

    /** Adds an active factor, and mails nobody. */
    public Uni<Void> add(Sql sql, AccountId account, IncomingFactor incoming) {
        Factor factor = incoming.factor();
        Device device = incoming.device();
        var row = new FactorRow(
                factor.id(), account, factor.type(), factor.purposes(), factor.description(), factor.created());
        row.activate(keep(row, incoming.state()));
        row.setHistory(incoming.place(), factor.lastUsed());
        if (device != null) {
            row.registeredBy(devices.hash(device.id()), device.description());
        }
        return table.add(sql, row);
    }

    private long keep(FactorRow row, FactorState state) {
        if (state instanceof FactorState.Mailbox mailbox && row.type() == FactorType.EMAIL) {
            Optional.ofNullable(mailbox.address()).ifPresent(row::mailTo);
            return 0;
        } else if (state instanceof FactorState.App app && row.type() == FactorType.TOTP) {
            row.keep(app.secret(), keys);
            return app.lastStep();
        } else if (state instanceof FactorState.Phone phone && row.type() == FactorType.PUBLIC_KEY) {
            row.keep(phone.key().der(), null);
            return 0;
        } else if (state instanceof FactorState.Authenticator authenticator
                && row.type().isWebAuthn()) {
            row.keep(authenticator.publicKey(), authenticator.credentialId());
            return authenticator.counter();
        }
        throw new IllegalArgumentException("the state is not that of a factor of the type " + row.type());
    }
}
