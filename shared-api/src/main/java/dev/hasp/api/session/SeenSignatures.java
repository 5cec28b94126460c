package dev.hasp.api.session;

import dev.hasp.api.internal.Internal;
import dev.hasp.api.internal.Service;
import dev.hasp.crypto.Bytes;
import io.smallrye.mutiny.Uni;
import java.time.Instant;
import java.util.UUID;

/** Where the gateway's replicas remember signatures that do not say what they are for, so that each serves one write. */
public interface SeenSignatures {

    /**
     * Whether this is the signature's first use. It fails while a {@link PadlocHold} is on.
     *
     * @param digest of the signature
     * @param use random, so that repeating this call gives the same answer
     * @param until when the signature is too old to be honoured anyway
     */
    @Internal(route = "record-signature", callers = Service.GATEWAY)
    Uni<Boolean> record(Bytes digest, UUID use, Instant until);
}
