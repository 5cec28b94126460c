package dev.hasp.client.importer;

import dev.hasp.client.item.ItemDraft;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads the rows below a header. A row whose cells may have slipped into other columns is refused. */
final class CsvTable {
    private final CsvHeader header;
    private final List<String> keys;
    private final int namedColumns;
    private final int fewestCells;

    private CsvTable(CsvHeader header) {
        this.header = header;
        this.keys = CsvHeader.keys(header.names());
        int named = keys.size();
        while (keys.get(named - 1).isEmpty()) {
            named--;
        }
        this.namedColumns = named;
        this.fewestCells = header.format().mayOmitLast(keys.get(named - 1)) ? named - 1 : named;
    }

    static List<ItemDraft> read(String text, CsvHeader header) {
        CsvTable table = new CsvTable(header);
        List<ItemDraft> drafts = new ArrayList<>();
        long line = header.line();
        try (CSVParser parser = CSVParser.parse(fromLine(text, header.line()), CsvHeader.dialect(header.delimiter()))) {
            for (CSVRecord record : parser) {
                table.draft(record.toList(), line).ifPresent(drafts::add);
                line = header.line() + parser.getCurrentLineNumber();
            }
        } catch (IOException | UncheckedIOException e) {
            throw new ImportException(line, "a quote is not closed, or text follows a closing quote");
        }
        return drafts;
    }

    private static String fromLine(String text, int line) {
        return line == 1 ? text : text.split("\r\n|\r|\n", line)[line - 1];
    }

    private Optional<ItemDraft> draft(List<String> cells, long line) {
        if (cells.stream().allMatch(String::isBlank) || isHeader(cells)) {
            return Optional.empty();
        }
        check(cells, line);
        Entry entry = new Entry();
        for (int i = 0; i < cells.size(); i++) {
            String value = cells.get(i);
            if (!value.isEmpty()) {
                String name = keys.get(i).isEmpty()
                        ? "Column " + (i + 1)
                        : header.names().get(i).strip();
                header.format()
                        .roleOf(keys.get(i))
                        .ifPresentOrElse(role -> role.apply(value, entry), () -> entry.addText(name, value));
            }
        }
        return Optional.of(entry.toDraft());
    }

    /** Exports that were joined into one file repeat the header. */
    private boolean isHeader(List<String> cells) {
        List<String> names = header.names();
        return cells.size() == names.size()
                && IntStream.range(0, cells.size())
                        .allMatch(i -> cells.get(i).replace("\uFEFF", "").equals(names.get(i)));
    }

    private void check(List<String> cells, long line) {
        if (cells.size() > keys.size() || cells.stream().skip(namedColumns).anyMatch(cell -> !cell.isEmpty())) {
            throw new ImportException(line, counts(cells) + "; put quotes around a value that holds the separator");
        }
        if (cells.size() < fewestCells) {
            throw new ImportException(line, counts(cells) + "; the row is cut short");
        }
        if (isSpaced(header.names()) && isSpaced(cells)) {
            throw new ImportException(
                    line,
                    "a space follows each separator, and may or may not belong to the password; remove those spaces");
        }
    }

    private String counts(List<String> cells) {
        return "the header has " + namedColumns + " columns and this row has " + cells.size();
    }

    private static boolean isSpaced(List<String> cells) {
        return cells.stream().skip(1).allMatch(cell -> cell.isEmpty() || cell.startsWith(" "));
    }
}
