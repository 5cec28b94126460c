package dev.hasp.service.sweep;

import io.smallrye.mutiny.Uni;
import java.time.Instant;

/** A bean that removes expired rows. */
public interface Sweep {

    Uni<Void> sweep(Instant now);
}
