package dev.hasp.cli.item;

import dev.hasp.cli.shell.Failure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.ItemDraft;
import dev.hasp.client.totp.Totp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that set fields, which {@code add} and {@code edit} share. */
final class FieldOptions {
    @Option(names = "--url", paramLabel = "U", description = "The site's address.")
    @Nullable
    String url;

    @Option(names = "--tag", paramLabel = "TAG", description = "Add a tag. May be repeated.")
    List<String> tags = new ArrayList<>();

    @Option(names = "--generate", description = "Make up the password.")
    boolean generate;

    @Mixin
    GeneratorOptions generator;

    @Option(names = "--totp", description = "Read a one-time password's secret or otpauth:// URI.")
    boolean totp;

    @Option(names = "--notes", description = "Read notes.")
    boolean notes;

    @Option(
            names = "--field",
            paramLabel = "NAME[:TYPE]",
            description = "Read the value of a field of your own, such as PIN:pin. May be repeated.")
    List<String> custom = new ArrayList<>();

    boolean isEmpty() {
        return url == null && tags.isEmpty() && !generate && !totp && !notes && custom.isEmpty();
    }

    /** Refuses bad usage before the master password is asked for. */
    void check(Shell shell, boolean readPassword) {
        if (readPassword && generate) {
            throw Failure.usage("Give --password or --generate, not both.");
        }
        if (!generate && generator.isGiven()) {
            throw Failure.usage("--length and --no-symbols need --generate.");
        }
        if (toRead(readPassword).size() > 1 && !shell.terminal().isStdin()) {
            throw Failure.usage("Stdin can give only one value. Set the others with `hasp item edit`,"
                    + " or leave the password out with --generate or --no-password.");
        }
    }

    /** Asks for the secret values now, and returns what sets them all. */
    UnaryOperator<ItemDraft> read(Shell shell, @Nullable String username, boolean readPassword) {
        List<Field> standard = new ArrayList<>();
        List<Field> named = new ArrayList<>();
        if (username != null) {
            standard.add(Field.username(username));
        }
        if (generate) {
            standard.add(Field.password(generator.generate(shell)));
        }
        List<Field> blanks = toRead(readPassword);
        for (int i = 0; i < blanks.size(); i++) {
            (i < blanks.size() - custom.size() ? standard : named).add(fill(shell, blanks.get(i)));
        }
        if (url != null) {
            standard.add(Field.url(url));
        }
        return draft -> apply(draft, standard, named);
    }

    private ItemDraft apply(ItemDraft draft, List<Field> standard, List<Field> named) {
        ItemDraft changed = draft;
        for (Field field : standard) {
            changed = withStandard(changed, field);
        }
        for (Field field : named) {
            FieldType kept = changed.fields().stream()
                    .filter(old -> old.name().equalsIgnoreCase(field.name()))
                    .map(Field::type)
                    .findFirst()
                    .orElse(FieldType.TEXT);
            FieldType type = field.type().equals(FieldType.UNSPECIFIED) ? kept : field.type();
            changed = changed.withField(new Field(field.name(), type, field.value()));
        }
        for (String tag : tags) {
            changed = changed.withTag(tag);
        }
        return changed;
    }

    /** Sets the field that {@code item get} would show, though another client may have named it otherwise. */
    private static ItemDraft withStandard(ItemDraft draft, Field field) {
        Field old =
                draft.field(field.name()).or(() -> draft.field(field.type())).orElse(null);
        List<Field> fields = new ArrayList<>(draft.fields());
        if (old == null) {
            fields.add(field);
        } else {
            fields.set(fields.indexOf(old), new Field(old.name(), field.type(), field.value(), old.extras()));
        }
        return draft.withFields(fields);
    }

    /** The fields whose values must be read, the custom ones last. */
    private List<Field> toRead(boolean readPassword) {
        List<Field> blanks = new ArrayList<>();
        if (readPassword) {
            blanks.add(Field.password(""));
        }
        if (totp) {
            blanks.add(Field.totp(""));
        }
        if (notes) {
            blanks.add(Field.notes(""));
        }
        custom.forEach(option -> blanks.add(blank(option)));
        return blanks;
    }

    private static Field blank(String option) {
        int colon = option.lastIndexOf(':');
        Optional<FieldType> type = colon < 0 ? Optional.empty() : FieldType.known(option.substring(colon + 1));
        String name = type.isPresent() ? option.substring(0, colon) : option;
        if (name.isBlank() || name.contains("=")) {
            throw Failure.usage("--field takes a name alone. Its value comes from a prompt or stdin.");
        }
        return new Field(name, type.orElse(FieldType.UNSPECIFIED), "");
    }

    private static Field fill(Shell shell, Field blank) {
        String value = shell.terminal().isStdin()
                ? shell.terminal().askHidden(blank.name() + " of the item: ")
                : shell.readStdin();
        // An empty pipe usually means that the command before it failed.
        if (value.isEmpty()) {
            throw Failure.of(
                    "bad_input",
                    "No value was given for " + blank.name() + ", so nothing was saved. Type it or pipe it in;"
                            + " --help lists the other ways.");
        }
        return blank.withValue(
                blank.type().equals(FieldType.TOTP) ? TotpCommand.checked(() -> Totp.normalize(value)) : value);
    }
}
