package dev.hasp.cli.program;

import dev.hasp.api.resource.Names;
import dev.hasp.cli.shell.CommandOutput;
import dev.hasp.client.reference.Reference;
import dev.hasp.client.reference.Template;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Decides in which variables references count. An inherited one may hold a stranger's text, such as a pull request's. */
final class VariableTemplates {
    private VariableTemplates() {}

    /**
     * @param named those that the caller gave in an env file or by name
     * @param onlyNamed whether any other is left alone even if its whole value is a reference
     */
    static Map<String, Template> of(
            Map<String, String> variables, Set<String> named, boolean onlyNamed, CommandOutput output) {
        Map<String, Template> templates = new TreeMap<>();
        variables.forEach((name, value) -> {
            if (named.contains(name) || (!onlyNamed && value.startsWith(LeftoverReferences.SCHEME))) {
                LeftoverReferences.warnOfVariable(output, name, value);
            }
            if (named.contains(name) || (!onlyNamed && value.startsWith(Reference.SCHEME))) {
                templates.put(name, ResolvedReferences.parse(name, () -> Template.parseVariable(value)));
            } else if (!onlyNamed && Template.hasBracedReference(value)) {
                output.note(Names.oneLine(name) + " holds a reference in {{ }}, which is left as it is. If the text is"
                        + " your own, add --resolve " + Names.oneLine(name) + ".");
            }
        });
        return templates;
    }
}
