package dev.hasp.padloc;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.internal.UnknownCallException;
import dev.hasp.api.login.DeviceId;
import dev.hasp.api.session.PadlocReads;
import dev.hasp.api.session.PadlocRequest;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** auth-service, when it does not answer these calls. */
record FailingReads(RuntimeException failure) implements PadlocReads {
    /** As the release before, so that the adapter asks the native routes. */
    FailingReads() {
        this(new UnknownCallException("padloc-account"));
    }

    @Override
    public Uni<Account> account(PadlocRequest request) {
        return Uni.createFrom().failure(failure);
    }

    @Override
    public Uni<EmailAddress> address(PadlocRequest request) {
        return Uni.createFrom().failure(failure);
    }

    @Override
    public Uni<Security> security(PadlocRequest request, @Nullable DeviceId device) {
        return Uni.createFrom().failure(failure);
    }
}
