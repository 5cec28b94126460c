package dev.hasp.api.intake;

import dev.hasp.api.factor.Factor;
import dev.hasp.api.login.Device;
import org.jspecify.annotations.Nullable;

/**
 * An active second factor with its secret.
 *
 * @param place from 1 in the owner's order, or 0 for one that comes before those
 * @param device the one that registered it
 */
public record IncomingFactor(
        Factor factor,
        FactorState state,
        int place,
        @Nullable Device device) {}
