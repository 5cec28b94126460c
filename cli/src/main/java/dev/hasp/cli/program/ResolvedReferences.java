package dev.hasp.cli.program;

import static java.util.Objects.requireNonNull;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.context.CommandContext;
import dev.hasp.cli.shell.CommandFailure;
import dev.hasp.client.reference.Reference;
import dev.hasp.client.reference.ReferenceException;
import dev.hasp.client.reference.ResolvedValue;
import dev.hasp.client.reference.Secrets;
import dev.hasp.client.reference.Template;
import dev.hasp.client.reference.ValueEncoding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The values of some references. */
final class ResolvedReferences {
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("://[^\\s/:]*+:([^\\s/]+)@");

    private final Map<Reference, ResolvedValue> values = new HashMap<>();

    private ResolvedReferences() {}

    /** Names every reference that fails, so that one run shows all there is to mend. With none, it needs no login. */
    static ResolvedReferences of(CommandContext context, Collection<Template> templates) {
        List<Reference> references = templates.stream()
                .flatMap(template -> template.references().stream())
                .distinct()
                .toList();
        var resolved = new ResolvedReferences();
        if (references.isEmpty()) {
            return resolved;
        }
        Secrets secrets = context.vaults(context.login().open()).secrets();
        List<ReferenceException> failures = new ArrayList<>();
        for (Reference reference : references) {
            try {
                resolved.values.put(reference, secrets.resolve(reference));
            } catch (ReferenceException e) {
                failures.add(e);
            }
        }
        if (!failures.isEmpty()) {
            throw CommandFailure.of(
                    ReferenceCodes.of(failures.get(0)),
                    failures.stream().map(failure -> failure.getMessage() + ".").collect(Collectors.joining("\n")));
        }
        return resolved;
    }

    static Template parse(String where, Supplier<Template> parser) {
        try {
            return parser.get();
        } catch (ReferenceException e) {
            throw CommandFailure.of(ReferenceCodes.of(e), Names.oneLine(where) + ": " + e.getMessage() + ".");
        }
    }

    String fill(Template template) {
        return template.fill(reference -> requireNonNull(values.get(reference)).text());
    }

    Collection<String> secrets() {
        return values.values().stream().flatMap(ResolvedReferences::secretsIn).toList();
    }

    /** A username or a host is common in a program's output, which masking it would spoil. */
    private static Stream<String> secretsIn(ResolvedValue value) {
        Stream<String> secrets = value.type().isSecret()
                ? Stream.of(value.plain())
                : PASSWORD_IN_URL.matcher(value.plain()).results().map(found -> found.group(1));
        // Base64 of a part is not a part of the whole's base64, so that is masked whole.
        boolean masksWhole = value.type().isSecret() || value.encoding() == ValueEncoding.BASE64;
        return secrets.flatMap(secret ->
                Stream.of(secret, masksWhole ? value.text() : value.encoding().apply(secret)));
    }
}
