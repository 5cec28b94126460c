package dev.hasp.cli.item;

import static java.util.Objects.requireNonNullElse;

import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.generator.PassphraseGenerator;
import dev.hasp.client.generator.PasswordGenerator;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The shape of a generated password. */
final class GeneratorOptions {
    private static final int PIN_LENGTH = 6;

    @Option(names = "--length", paramLabel = "N", description = "Of a generated password (default: 24).")
    @Nullable
    Integer length;

    @Option(names = "--no-symbols", description = "Generate from letters and digits only.")
    boolean noSymbols;

    @Option(names = "--digits", description = "Generate from digits only, as for a PIN (default length: 6).")
    boolean digits;

    @Option(names = "--passphrase", description = "Generate words in place of characters.")
    boolean passphrase;

    @Option(names = "--words", paramLabel = "N", description = "Of a passphrase, at 12 bits each (default: 7).")
    @Nullable
    Integer words;

    @Option(names = "--separator", paramLabel = "S", description = "Between a passphrase's words (default: -).")
    @Nullable
    String separator;

    /** Refuses bad usage before the master password is asked for. */
    void check(Shell shell, boolean generates) {
        if (generates) {
            generate(shell);
        } else if (shapesCharacters() || isPassphrase()) {
            throw CommandFailure.usage("--length, --no-symbols, --digits and a passphrase's options need --generate.");
        }
    }

    /** Only the site can make the secret behind a one-time password. */
    static void checkFits(Field field) {
        FieldType type =
                field.type().equals(FieldType.UNSPECIFIED) ? FieldType.forNewField(field.name()) : field.type();
        if (type.equals(FieldType.TOTP)) {
            throw CommandFailure.usage("A one-time password's secret comes from the site, and cannot be generated.");
        }
    }

    String generate(Shell shell) {
        if (shapesCharacters() && isPassphrase()) {
            throw CommandFailure.usage(
                    "A passphrase takes --words and --separator, not --length, --no-symbols or --digits.");
        }
        return CommandFailure.checked(() -> {
            if (isPassphrase()) {
                return new PassphraseGenerator(shell.random())
                        .generate(wordCount(), requireNonNullElse(separator, "-"));
            }
            var generator = new PasswordGenerator(shell.random());
            return digits
                    ? generator.digits(requireNonNullElse(length, PIN_LENGTH))
                    : generator.generate(requireNonNullElse(length, PasswordGenerator.DEFAULT_LENGTH), !noSymbols);
        });
    }

    /** A passphrase's entropy, and absent for a password. */
    @Nullable
    Integer bits() {
        return isPassphrase() ? wordCount() * PassphraseGenerator.BITS_PER_WORD : null;
    }

    private int wordCount() {
        return requireNonNullElse(words, PassphraseGenerator.DEFAULT_WORDS);
    }

    private boolean shapesCharacters() {
        return length != null || noSymbols || digits;
    }

    private boolean isPassphrase() {
        return passphrase || words != null || separator != null;
    }
}
