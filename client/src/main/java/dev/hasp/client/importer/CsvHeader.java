package dev.hasp.client.importer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The row that names the columns: where it is, how its cells are separated and whose export it is. */
record CsvHeader(int line, char delimiter, List<String> names, CsvFormat format) {
    private static final int MAX_LINE = 50;
    private static final int MAX_LENGTH = 65_536;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"]).*");

    static CsvHeader find(String text) {
        if (text.isBlank()) {
            throw new ImportException("it is empty");
        }
        List<String> lines = text.lines().limit(MAX_LINE).toList();
        var declared = SEPARATOR_LINE.matcher(lines.get(0));
        String delimiters = (declared.matches() ? declared.group(1) : "") + ",;\t|";
        for (int i = 0; i < lines.size(); i++) {
            for (int d = 0; d < delimiters.length(); d++) {
                char delimiter = delimiters.charAt(d);
                List<String> names = cells(lines.get(i), delimiter);
                Optional<CsvFormat> format = CsvFormat.detect(keys(names));
                if (format.isPresent()) {
                    CsvHeader header = new CsvHeader(i + 1, delimiter, names, format.get());
                    header.checkNames();
                    header.checkLinesAbove(lines);
                    return header;
                }
            }
        }
        throw new ImportException(
                1, "found no header of a CSV export of Chrome, Firefox, Bitwarden, LastPass, 1Password or KeePassX");
    }

    static CSVFormat dialect(char delimiter) {
        return CSVFormat.RFC4180.builder().setDelimiter(delimiter).get();
    }

    /** Column names without case, spaces or punctuation, so that "User Name" is "username". */
    static List<String> keys(List<String> names) {
        return names.stream()
                .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[\\s\\h_\"-]", ""))
                .toList();
    }

    /** The cells of one line, or none if it is no row of CSV. */
    private static List<String> cells(String line, char delimiter) {
        if (line.length() > MAX_LENGTH) {
            return List.of();
        }
        try (CSVParser parser = CSVParser.parse(line, dialect(delimiter))) {
            return parser.stream().findFirst().map(CSVRecord::toList).orElse(List.of());
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private void checkNames() {
        List<String> keys = keys(names);
        for (int i = 0; i < keys.size(); i++) {
            int first = keys.indexOf(keys.get(i));
            if (first < i && format.roleOf(keys.get(i)).isPresent()) {
                throw new ImportException(line, "columns " + (first + 1) + " and " + (i + 1) + " have the same name");
            }
        }
    }

    /** A title is skipped. An entry is not, as when a spreadsheet sorted the header in among the rows. */
    private void checkLinesAbove(List<String> lines) {
        for (int i = 0; i < line - 1; i++) {
            List<String> cells = cells(lines.get(i), delimiter);
            if (cells.size() >= names.size() - 1
                    && cells.stream().filter(cell -> !cell.isBlank()).count() >= 3) {
                throw new ImportException(i + 1, "an entry stands above the header; move line " + line + " to the top");
            }
        }
    }
}
