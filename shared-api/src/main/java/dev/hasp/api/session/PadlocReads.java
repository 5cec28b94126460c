package dev.hasp.api.session;

import dev.hasp.api.account.Account;
import dev.hasp.api.account.EmailAddress;
import dev.hasp.api.device.RememberedDevice;
import dev.hasp.api.factor.Factor;
import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.api.keystore.KeyStoreEntry;
import dev.hasp.api.login.DeviceId;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each sync of a Padloc app reads from auth-service. A call also counts the app's signature among the {@link
 * SeenSignatures}, and fails while a {@link PadlocHold} is on. auth-service verifies that signature itself, so the
 * gateway's JWT alone reads nothing.
 */
public interface PadlocReads {
    /** How an account logs in. The lists are whole. */
    record Security(
            List<RememberedDevice> devices,
            List<Factor> factors,
            List<Session> sessions,
            List<KeyStoreEntry> keyStore) {}

    @Internal(route = "padloc-account", callers = Service.GATEWAY, recent = true)
    Uni<Account> account(PadlocRequest request);

    @Internal(route = "padloc-address", callers = Service.GATEWAY, recent = true)
    Uni<EmailAddress> address(PadlocRequest request);

    /** @param device the one whose entries are marked as current */
    @Internal(route = "padloc-security", callers = Service.GATEWAY, recent = true)
    Uni<Security> security(PadlocRequest request, @Nullable DeviceId device);
}
