package dev.hasp.client.generator;

import java.security.SecureRandom;
import java.util.List;

/** Makes passwords with a lower-case letter, an upper-case letter, a digit and, if wanted, a symbol. */
public final class PasswordGenerator {
    public static final int DEFAULT_LENGTH = 24;
    public static final int MIN_LENGTH = 4;
    public static final int MAX_LENGTH = 1024;

    private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
    private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String DIGITS = "0123456789";
    // No quotes, backslash or space: forms and configuration files often mangle them.
    private static final String SYMBOLS = "!#$%&()*+,-./:;<=>?@[]^_{|}~";

    private final SecureRandom random;

    public PasswordGenerator(SecureRandom random) {
        this.random = random;
    }

    /** Every password of this length that has each class is equally likely. */
    public String generate(int length, boolean symbols) {
        checkLength(length);
        List<String> classes = symbols ? List.of(LOWER, UPPER, DIGITS, SYMBOLS) : List.of(LOWER, UPPER, DIGITS);
        String alphabet = String.join("", classes);
        // Planting a missing class would bias the result, so the whole password is drawn again.
        // At the shortest length about one draw in 14 passes.
        while (true) {
            String password = draw(alphabet, length);
            if (classes.stream().allMatch(members -> password.chars().anyMatch(c -> members.indexOf(c) >= 0))) {
                return password;
            }
        }
    }

    /** A PIN, which may start with a zero. */
    public String digits(int length) {
        checkLength(length);
        return draw(DIGITS, length);
    }

    private static void checkLength(int length) {
        if (length < MIN_LENGTH || length > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "A password's length must be " + MIN_LENGTH + " to " + MAX_LENGTH + ", not " + length);
        }
    }

    private String draw(String alphabet, int length) {
        StringBuilder password = new StringBuilder(length);
        for (int i = 0; i < length; i++) {
            password.append(alphabet.charAt(random.nextInt(alphabet.length())));
        }
        return password.toString();
    }
}
