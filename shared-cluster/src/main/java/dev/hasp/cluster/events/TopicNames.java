package dev.hasp.cluster.events;

import java.util.List;
import java.util.regex.Pattern;

/** The names of the topics and consumer groups, which share one prefix. */
public record TopicNames(String prefix) {
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9._-]{1,200}");

    public static final TopicNames DEFAULT = new TopicNames("hasp.");

    public TopicNames {
        if (!FORM.matcher(prefix).matches()) {
            throw new IllegalArgumentException("it must be letters, digits, dots, hyphens and underscores");
        }
    }

    public String mail() {
        return prefix + "mail";
    }

    public String events() {
        return prefix + "events";
    }

    public String retry() {
        return prefix + "retry";
    }

    public String dead() {
        return prefix + "dead";
    }

    /** Notices of changes. A cluster works without it, since PostgreSQL can carry them too. */
    public String live() {
        return prefix + "live";
    }

    public List<String> required() {
        return List.of(mail(), events(), retry(), dead());
    }

    public String group(String name) {
        return prefix + name;
    }
}
