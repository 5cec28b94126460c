package dev.hasp.cli.item;

import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.cli.shell.Shell;
import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldQuery;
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

    @Option(
            names = "--generate-field",
            paramLabel = "NAME[:TYPE]",
            description = "Make up the value of a field of your own. May be repeated.")
    List<String> generated = new ArrayList<>();

    @Mixin
    GeneratorOptions generator;

    @Option(names = "--totp", description = "Read a one-time password's secret or otpauth:// URI.")
    boolean totp;

    @Option(names = "--notes", description = "Read notes.")
    boolean notes;

    @Option(
            names = "--field",
            paramLabel = "NAME[:TYPE]",
            description =
                    "Read the value of a field of your own, hidden unless you give a type, as in Host:text. May be repeated.")
    List<String> custom = new ArrayList<>();

    @Mixin
    ValueInput input;

    @Mixin
    ItemFileOptions file;

    boolean isEmpty() {
        return url == null
                && tags.isEmpty()
                && !generate
                && !totp
                && !notes
                && custom.isEmpty()
                && generated.isEmpty()
                && !file.isGiven();
    }

    /** Refuses bad usage and reads the file, if there is one, before the master password is asked for. */
    ItemFile prepare(CommandContext context, boolean readPassword) {
        Shell shell = context.shell();
        if (readPassword && generate) {
            throw CommandFailure.usage("Give --password or --generate, not both.");
        }
        if (tags.stream().anyMatch(String::isBlank)) {
            throw CommandFailure.usage("--tag needs a name.");
        }
        generator.check(shell, generate || !generated.isEmpty());
        generated.forEach(option -> GeneratorOptions.checkFits(toGenerate(option)));
        if (toRead(readPassword).size() > 1 && !shell.terminal().isStdin()) {
            throw CommandFailure.usage("Stdin can give only one value. Give several with --from-json or --from-env,"
                    + " or leave the password out with --generate or --no-password.");
        }
        return file.read(context, !toRead(readPassword).isEmpty());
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
        generated.forEach(option -> named.add(toGenerate(option).withValue(generator.generate(shell))));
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
            changed = field.type().equals(FieldType.UNSPECIFIED)
                    ? changed.withValue(field.name(), field.value())
                    : changed.withField(field);
        }
        for (String tag : tags) {
            changed = changed.withTag(tag);
        }
        return changed;
    }

    /** A field named {@code totp} is what {@code --totp} names, and a read would find it before any that was added. */
    private static ItemDraft withStandard(ItemDraft draft, Field field) {
        boolean hasOptionsName = field.type().equals(FieldType.TOTP)
                && FieldQuery.toWrite(FieldType.TOTP.id()).find(draft.fields()).isPresent();
        return draft.withField(hasOptionsName ? new Field(FieldType.TOTP.id(), FieldType.TOTP, field.value()) : field);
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
        custom.forEach(option ->
                blanks.add(blank(option, "--field takes a name alone. Its value comes from a prompt or stdin.")));
        return blanks;
    }

    private static Field toGenerate(String option) {
        return blank(option, "--generate-field takes a name alone, and makes up the value.");
    }

    private static Field blank(String option, String refusal) {
        int colon = option.lastIndexOf(':');
        Optional<FieldType> type = colon < 0 ? Optional.empty() : FieldType.known(option.substring(colon + 1));
        String name = type.isPresent() ? option.substring(0, colon) : option;
        if (name.isBlank() || name.contains("=")) {
            throw CommandFailure.usage(refusal);
        }
        return new Field(name, type.orElse(FieldType.UNSPECIFIED), "");
    }

    private Field fill(Shell shell, Field blank) {
        String value = input.read(shell, blank.name() + " of the item: ");
        // An empty pipe usually means that the command before it failed.
        if (value.isEmpty()) {
            throw CommandFailure.of(
                    "bad_input",
                    "No value was given for " + blank.name() + ", so nothing was saved. Type it or pipe it in;"
                            + " --help lists the other ways, such as --generate-field and --no-password.");
        }
        return blank.withValue(
                blank.type().equals(FieldType.TOTP) ? TotpCommand.checked(() -> Totp.normalize(value)) : value);
    }
}
