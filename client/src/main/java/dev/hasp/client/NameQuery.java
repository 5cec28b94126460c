package dev.hasp.client;

import dev.hasp.api.error.ErrorCode;
import dev.hasp.api.resource.Ids;
import dev.hasp.api.resource.Names;
import dev.hasp.client.error.AmbiguousNameException;
import dev.hasp.client.error.RefusedException;
import java.util.List;
import java.util.function.Function;

/**
 * The one rule for finding an organization or a vault: its id, or else its name in any case. An id never matches a
 * name, because the server could give one vault the id of another as its name.
 */
public record NameQuery(String nameOrId) {
    /**
     * All that fit, for a caller who wants to list a tie.
     *
     * @param names each spelling that a candidate answers to
     */
    public <T> List<T> matches(List<T> all, Function<T, Object> id, Function<T, List<String>> names) {
        String canonical = Names.canonical(nameOrId);
        boolean isId = Ids.isId(canonical);
        return all.stream()
                .filter(one -> isId
                        ? id.apply(one).toString().equals(canonical)
                        : names.apply(one).stream().map(Names::canonical).anyMatch(canonical::equals))
                .toList();
    }

    /** @param kind what is looked for, in the singular */
    <T> T require(String kind, List<T> all, Function<T, Object> id, Function<T, List<String>> names) {
        List<T> matches = matches(all, id, names);
        if (matches.isEmpty()) {
            throw new RefusedException(
                    ErrorCode.NOT_FOUND, "You can open no " + kind + " \"" + Names.oneLine(nameOrId) + "\"");
        }
        if (matches.size() > 1) {
            List<String> choices = matches.stream()
                    .map(match -> names.apply(match).get(0) + " (" + id.apply(match) + ")")
                    .toList();
            throw new AmbiguousNameException(
                    matches.size(), kind, nameOrId, "Name one of them: " + String.join(", ", choices), false);
        }
        return matches.get(0);
    }
}
