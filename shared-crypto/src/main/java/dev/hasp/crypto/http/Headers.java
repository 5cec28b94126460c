package dev.hasp.crypto.http;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A message's header fields. */
@FunctionalInterface
public interface Headers {

    /** Every line of the field with this lower-case name, in order; empty if there is none. */
    List<String> lines(String name);

    /** The field's value as RFC 9421 signs it: its lines, trimmed and joined. */
    default Optional<String> value(String name) {
        List<String> lines = lines(name);
        return lines.isEmpty()
                ? Optional.empty()
                : Optional.of(lines.stream().map(String::trim).collect(Collectors.joining(", ")));
    }

    /** Header fields with one line each, whose names may be in any case. */
    static Headers of(Map<String, String> fields) {
        Map<String, String> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byName.putAll(fields);
        return name -> Stream.ofNullable(byName.get(name)).toList();
    }
}
