package dev.hasp.client.health;

import dev.hasp.client.item.Field;
import dev.hasp.client.item.FieldType;
import dev.hasp.client.item.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * The weak and the reused among some items' passwords, which are their fields of that type.
 *
 * @param weak the weakest first
 * @param reused each group shares one password between several items, the largest first
 */
public record HealthReport<T>(int checked, List<Weak<T>> weak, List<List<Use<T>>> reused) {
    /**
     * @param holders items, or anything that has one, such as an item with its vault
     * @param progress is told how many different passwords are done, and of how many, before each
     */
    public static <T> HealthReport<T> of(
            List<T> holders, Function<T, Item> itemOf, BiConsumer<Integer, Integer> progress) {
        Map<String, List<Use<T>>> uses = new LinkedHashMap<>();
        for (T holder : holders) {
            Set<String> own = new HashSet<>();
            for (Field field : itemOf.apply(holder).fields()) {
                if (isPassword(field) && own.add(field.value())) {
                    uses.computeIfAbsent(field.value(), unused -> new ArrayList<>())
                            .add(new Use<>(holder, field.name()));
                }
            }
        }
        List<Weak<T>> weak = new ArrayList<>();
        int done = 0;
        for (Map.Entry<String, List<Use<T>>> password : uses.entrySet()) {
            progress.accept(done++, uses.size());
            Item first = itemOf.apply(password.getValue().get(0).holder());
            String username = first.field(FieldType.USERNAME).map(Field::value).orElse("");
            Strength strength = Strength.of(password.getKey(), first.name(), username);
            if (strength.isWeak()) {
                password.getValue().forEach(use -> weak.add(new Weak<>(use, strength)));
            }
        }
        weak.sort(Comparator.comparing(Weak::strength));
        List<List<Use<T>>> reused = uses.values().stream()
                .filter(group -> group.size() > 1)
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .map(List::copyOf)
                .toList();
        return new HealthReport<>(uses.values().stream().mapToInt(List::size).sum(), List.copyOf(weak), reused);
    }

    private static boolean isPassword(Field field) {
        return !field.value().isEmpty()
                && (field.type().equals(FieldType.PASSWORD)
                        || (field.type().equals(FieldType.UNSPECIFIED)
                                && field.name().equalsIgnoreCase("password")));
    }

    /** Where a password is kept. */
    public record Use<T>(T holder, String field) {}

    /** A password that falls to fewer than 100 million guesses. */
    public record Weak<T>(Use<T> use, Strength strength) {}
}
