package dev.hasp.client.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.nulabinc.zxcvbn.StandardDictionaries;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.SecureRandom;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes passphrases of lower-case English words. Each word is drawn on its own from 4,096, so it adds {@value
 * #BITS_PER_WORD} bits against an attacker who knows the list.
 */
public final class PassphraseGenerator {
    public static final int BITS_PER_WORD = 12;
    public static final int DEFAULT_WORDS = 7;
    public static final int MIN_WORDS = 4;
    public static final int MAX_WORDS = 64;

    private static final Pattern EASY_TO_TYPE = Pattern.compile("[a-z]{4,8}");
    /** Without one, or with a letter in it, different words could run together into the same passphrase. */
    private static final Pattern SEPARATOR = Pattern.compile("[^\\p{L}\\p{C}]{1,8}");

    /** The commonest in the English Wikipedia, as the library that estimates a password's strength lists them. */
    static final List<String> WORDS = commonWords();

    private final SecureRandom random;

    public PassphraseGenerator(SecureRandom random) {
        this.random = random;
    }

    public String generate(int words, String separator) {
        if (words < MIN_WORDS || words > MAX_WORDS) {
            throw new IllegalArgumentException(
                    "A passphrase must have " + MIN_WORDS + " to " + MAX_WORDS + " words, not " + words);
        }
        if (!SEPARATOR.matcher(separator).matches()) {
            throw new IllegalArgumentException("A separator must be 1 to 8 characters, and hold no letter");
        }
        return random.ints(words, 0, WORDS.size()).mapToObj(WORDS::get).collect(Collectors.joining(separator));
    }

    private static List<String> commonWords() {
        try (InputStream file = requireNonNull(PassphraseGenerator.class.getResourceAsStream("unfit-words.txt"))) {
            Set<String> unfit = new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .flatMap(line -> Stream.of(line.split(" ", -1)))
                    .collect(Collectors.toSet());
            return StandardDictionaries.ENGLISH_WIKIPEDIA_LOADER.load().getFrequencies().stream()
                    .filter(EASY_TO_TYPE.asMatchPredicate())
                    .filter(word -> !unfit.contains(word))
                    .limit(1 << BITS_PER_WORD)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
