package dev.hasp.client.item;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Matches an item that holds every word of a query, in any case and with or without accents. It looks at the name, the
 * tags, the fields' names, and usernames, URLs and mail addresses, so that no query is ever part of a secret.
 */
public final class ItemSearch implements Predicate<Item> {
    private static final Set<FieldType> OPEN = Set.of(FieldType.USERNAME, FieldType.URL, FieldType.EMAIL);
    private static final Set<FieldType> TEXTS = Set.of(FieldType.NOTE, FieldType.TEXT);
    private static final Pattern ACCENTS = Pattern.compile("[\\u0300-\\u036F]");

    private final List<String> words;
    private final boolean inTexts;

    /** @param inTexts whether to look in notes and text fields too */
    public ItemSearch(String query, boolean inTexts) {
        this.words = List.of(fold(query).split("\\s+", -1));
        this.inTexts = inTexts;
    }

    @Override
    public boolean test(Item item) {
        return isIn(textOf(item));
    }

    boolean looksInTexts() {
        return inTexts;
    }

    /** @param text from {@link #textOf} */
    boolean isIn(String text) {
        for (String word : words) {
            if (!text.contains(word)) {
                return false;
            }
        }
        return true;
    }

    /** All that is searched of an item. It does not depend on the words. */
    String textOf(Item item) {
        StringBuilder text = new StringBuilder(item.name());
        item.tags().forEach(tag -> text.append(' ').append(tag));
        for (Field field : item.fields()) {
            // Nearly every item has a field named Password or URL.
            if (!field.name().equalsIgnoreCase(field.type().id())) {
                text.append(' ').append(field.name());
            }
            if (OPEN.contains(field.type()) || (inTexts && TEXTS.contains(field.type()))) {
                text.append(' ').append(field.value());
            }
        }
        return fold(text.toString());
    }

    private static String fold(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT);
    }
}
