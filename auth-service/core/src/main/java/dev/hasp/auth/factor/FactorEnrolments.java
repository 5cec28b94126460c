package dev.hasp.auth.factor;

import dev.hasp.api.account.AccountId;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.event.Mail;
import dev.hasp.api.factor.Enrolment;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorPurpose;
import dev.hasp.api.factor.NewFactor;
import dev.hasp.api.factor.TotpSecret;
import dev.hasp.api.factor.WebAuthn;
import dev.hasp.api.login.Device;
import dev.hasp.api.login.OneTimeCode;
import dev.hasp.api.login.Purpose;
import dev.hasp.api.resource.Ids;
import dev.hasp.auth.account.AccountRow;
import dev.hasp.auth.device.RememberedDevices;
import dev.hasp.auth.ratelimit.RateLimitSubject;
import dev.hasp.crypto.Bytes;
import dev.hasp.service.database.Sql;
import dev.hasp.service.keys.KeyFolder;
import dev.hasp.service.keys.KeyPurpose;
import dev.hasp.service.keys.KeyRing;
import dev.hasp.service.limit.Limit;
import dev.hasp.service.limit.RateLimiter;
import dev.hasp.service.outbox.Outbox;
import dev.hasp.service.settings.Settings;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Clock;
import java.util.List;
import java.util.Objects;

/** The first step of a registration: it stores a factor that is not yet active, and makes its challenge. */
@Singleton
class FactorEnrolments {

    private final FactorTable table;
    private final RememberedDevices devices;
    private final RateLimiter limiter;
    private final Outbox outbox;
    private final Settings settings;
    private final KeyRing keys;
    private final Clock clock;
    private final SecureRandom random;

    FactorEnrolments(
            FactorTable table,
            RememberedDevices devices,
            RateLimiter limiter,
            Outbox outbox,
            Settings settings,
            KeyFolder keys,
            Clock clock,
            SecureRandom random) {
        this.table = table;
        this.devices = devices;
        this.limiter = limiter;
        this.outbox = outbox;
        this.settings = settings;
        this.keys = keys.ring(KeyPurpose.FACTORS, random);
        this.clock = clock;
        this.random = random;
    }

    Uni<Enrolment> start(Sql sql, AccountRow account, NewFactor asked) {
        EmailAddress address = Objects.requireNonNullElse(asked.email(), account.email());
        FactorRow row = new FactorRow(
                new FactorId(Ids.generate(random)),
                account.id(),
                asked.type(),
                asked.purposes(),
                FactorRules.description(asked),
                clock.instant());
        Device device = asked.device();
        if (device != null) {
            row.registeredBy(devices.hash(device.id()), device.description());
        }
        if (!address.equals(account.email())) {
            row.mailTo(address);
        }
        Factor factor = table.describe(row, device == null ? null : device.id());
        return limiter.spend(sql, Limit.ENROLMENTS_PER_ACCOUNT, account.id().toString())
                .chain(() -> table.all(sql, account.id()))
                .invoke(others -> FactorRules.checkRoom(others, asked.type(), keys, clock.instant()))
                .chain(others -> switch (asked.type()) {
                    case EMAIL ->
                        mailCode(sql, account.id(), row, row.address().orElse(account.email()))
                                .replaceWith(new Enrolment(factor, row.activateBy(), null, null, null));
                    case TOTP -> Uni.createFrom().item(new Enrolment(factor, row.activateBy(), share(row), null, null));
                    case PUBLIC_KEY ->
                        Uni.createFrom().item(new Enrolment(factor, row.activateBy(), null, challenge(row), null));
                    case WEBAUTHN_PLATFORM, WEBAUTHN_PORTABLE ->
                        Uni.createFrom()
                                .item(new Enrolment(
                                        factor, row.activateBy(), null, null, options(account, row, others)));
                })
                .call(() -> table.add(sql, row));
    }

    private Uni<Void> mailCode(Sql sql, AccountId by, FactorRow row, EmailAddress to) {
        OneTimeCode code = OneTimeCode.generate(random);
        row.await(keys.hash(FactorRules.salted(row, TypedCode.of(code))));
        return limiter.spend(sql, RateLimitSubject.account(by).mail(to.canonical()))
                .chain(() -> outbox.add(sql, new Mail.Code(to, Purpose.TEST_FACTOR, code, row.activateBy())));
    }

    private TotpSecret share(FactorRow row) {
        TotpSecret secret = TotpSteps.newSecret(random);
        row.keep(secret, keys);
        return secret;
    }

    private Bytes challenge(FactorRow row) {
        Bytes challenge = Bytes.random(WebAuthnRelyingParty.CHALLENGE_BYTES, random);
        row.await(challenge.toBase64());
        return challenge;
    }

    /**
     * The user handle is the factor's, not the account's: an authenticator replaces a credential that has the same handle,
     * and one device may hold a credential for login and another for quick unlock.
     */
    private WebAuthn.CreationOptions options(AccountRow account, FactorRow row, List<FactorRow> others) {
        String address = account.email().text();

        return WebAuthnRelyingParty.of(settings)
                .creationOptions(
                        new WebAuthn.UserEntity(Bytes.utf8(row.id().toString()), address, address),
                        row.type(),
                        challenge(row),
                        FactorRules.excludedCredentials(row, others),
                        row.serves(FactorPurpose.KEY_STORE));
    }
}
