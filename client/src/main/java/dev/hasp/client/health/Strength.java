package dev.hasp.client.health;

import com.nulabinc.zxcvbn.Zxcvbn;
import dev.hasp.client.error.WeakPasswordException;
import dev.hasp.crypto.Password;
import java.util.List;
import java.util.stream.Stream;

/** How many guesses a password withstands, as zxcvbn estimates it from words, names, dates and keyboard patterns. */
public enum Strength {
    /** Under a thousand. */
    TRIVIAL,
    /** Under a million. */
    VERY_WEAK,
    /** Under 100 million. */
    WEAK,
    /** Under 10 billion: enough for a site, and not for a key that can be attacked offline. */
    FAIR,
    STRONG;

    /** The estimator's time grows faster than the square of the length, and a password is no weaker than its start. */
    private static final int MAX_LENGTH = 64;

    /** @param known what an attacker would try first, such as the owner's address and name */
    public static Strength of(String password, String... known) {
        List<String> words = Stream.concat(Stream.of("hasp"), Stream.of(known))
                .map(Strength::start)
                .flatMap(text -> Stream.of(
                        List.of(text), List.of(text.split("@", -1)), List.of(text.split("[^\\p{L}\\p{N}]+", -1))))
                .flatMap(List::stream)
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
        return values()[Estimator.INSTANCE.measure(start(password), words).getScore()];
    }

    /**
     * For a password that a key is derived from.
     *
     * @throws WeakPasswordException unless it is {@link #STRONG}
     */
    public static void require(Password password, String... known) {
        if (of(password.reveal(), known) != STRONG) {
            throw new WeakPasswordException();
        }
    }

    public boolean isWeak() {
        return compareTo(FAIR) < 0;
    }

    private static String start(String text) {
        return text.substring(0, Math.min(text.length(), MAX_LENGTH));
    }

    /** Loads the word lists when they are first needed. */
    private static final class Estimator {
        static final Zxcvbn INSTANCE = new Zxcvbn();
    }
}
