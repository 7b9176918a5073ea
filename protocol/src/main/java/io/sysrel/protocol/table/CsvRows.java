package io.sysrel.protocol.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks through the rows of CSV text, with quoting as in RFC 4180. In a row that breaks those rules, a quote is an ordinary mark. */
final class CsvRows {
    /** No text that is read has this character. It stands for the quote where there is none. */
    private static final char NO_QUOTE = 0;

    /** A last row of its own, which a quote that is never closed would swallow. */
    private static final String END = "\n" + NO_QUOTE;

    private static final Pattern BLANK_ENDS =
            Pattern.compile("^[\\p{Z}\\s\\u200b\\ufeff]+|(?<![\\p{Z}\\s\\u200b\\ufeff])[\\p{Z}\\s\\u200b\\ufeff]++$");

    private final String file;
    private final String text;
    private final char delimiter;
    private @Nullable Iterator<CsvRecord> records;
    private int offset;
    private int nextLine = 1;
    private int line;

    CsvRows(String file, String text, char delimiter) {
        this.file = file;
        this.text = text + END;
        this.delimiter = delimiter;
    }

    char delimiter() {
        return delimiter;
    }

    boolean hasNext() {
        return offset < text.length() - END.length();
    }

    /** The line on which the last row began. */
    int line() {
        return line;
    }

    /** The next row's cells, trimmed, without the empty ones at its end. */
    List<String> next() {
        line = nextLine;
        List<String> fields = quoted().orElseGet(this::unquoted);
        long lines = 1
                + fields.stream()
                        .flatMapToInt(String::chars)
                        .filter(c -> c == '\n')
                        .count();
        for (int k = 0; k < lines; k++, nextLine++) {
            offset = text.indexOf('\n', offset) + 1;
        }
        List<String> cells = new ArrayList<>();
        fields.forEach(field -> cells.add(BLANK_ENDS.matcher(field).replaceAll("")));
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private Optional<List<String>> quoted() {
        try {
            if (records == null) {
                StringReader rest = new StringReader(text);
                var unused = rest.skip(offset);
                records = records(rest, '"');
            }
            List<String> fields = records.next().getFields();
            return fields.get(fields.size() - 1).endsWith(END) ? Optional.empty() : Optional.of(fields);
        } catch (CsvParseException | IOException brokenQuoting) {
            return Optional.empty();
        }
    }

    private List<String> unquoted() {
        records = null;
        try {
            return records(new StringReader(text.substring(offset, text.indexOf('\n', offset) + 1)), NO_QUOTE)
                    .next()
                    .getFields();
        } catch (CsvParseException tooLong) {
            throw new BadInputException(
                    file, line, "", "a row may have at most " + Limits.CSV_COLUMNS + " cells and 16 MB", tooLong);
        }
    }

    private Iterator<CsvRecord> records(Reader source, char quote) {
        return de.siegmar.fastcsv.reader.CsvReader.builder()
                .fieldSeparator(delimiter)
                .quoteCharacter(quote)
                .trimWhitespacesAroundQuotes(quote != NO_QUOTE)
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(CsvRecordHandler.of(limits -> limits.maxFields(Limits.CSV_COLUMNS)), source)
                .iterator();
    }
}
