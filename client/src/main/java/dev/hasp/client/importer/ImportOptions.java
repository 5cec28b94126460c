package dev.hasp.client.importer;

import dev.hasp.crypto.Password;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a file does not say about itself.
 *
 * @param mapping for a CSV whose header is not recognised
 * @param password called only if the file is encrypted
 */
public record ImportOptions(@Nullable ColumnMapping mapping, Supplier<Password> password) {
    public static final ImportOptions NONE = new ImportOptions(null, () -> {
        throw new ImportException("it is encrypted, and no password was given");
    });

    public ImportOptions withMapping(ColumnMapping columns) {
        return new ImportOptions(columns, password);
    }

    public ImportOptions withPassword(Supplier<Password> source) {
        return new ImportOptions(mapping, source);
    }
}
