package dev.hasp.api.login;

import dev.hasp.api.factor.FactorId;
import dev.hasp.api.factor.FactorType;
import dev.hasp.crypto.Checks;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The factor that a token is to be verified with. Exactly one member is given.
 *
 * @param type for {@code login}. Every address gets a challenge of this type, whether or not it could answer one. Only
 *     {@code email} sends a mail
 * @param offer for {@code login}. The server picks, and so tells the type of the account's factor
 * @param id for {@code key_store} and {@code test_factor}
 */
public record FactorChoice(
        @Nullable FactorType type,
        @Nullable Offer offer,
        @Nullable FactorId id) {
    public FactorChoice {
        if (Stream.of(type, offer, id).filter(Objects::nonNull).count() != 1) {
            throw new IllegalArgumentException("give exactly one of type, offer and id");
        }
    }

    /**
     * Asks for one of the account's login factors, in their order.
     *
     * @param types those that the client can answer
     * @param index counts from 0, among the factors of those types
     */
    public record Offer(List<FactorType> types, int index) {
        public Offer {
            types = types.stream().distinct().toList();
            Checks.checkRange("index", index, 0, Integer.MAX_VALUE);
        }
    }

    public static FactorChoice of(FactorType type) {
        return new FactorChoice(type, null, null);
    }

    public static FactorChoice of(FactorId id) {
        return new FactorChoice(null, null, id);
    }

    public static FactorChoice offered(List<FactorType> types, int index) {
        return new FactorChoice(null, new Offer(types, index), null);
    }
}
