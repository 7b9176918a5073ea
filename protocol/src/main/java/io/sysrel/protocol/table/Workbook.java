package io.sysrel.protocol.table;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns a sheet of an {@code .xlsx} file into CSV text, so that both are read by the same rules. */
record Workbook(String file, byte[] bytes) {
    /** The formats for dates and times that a workbook need not spell out (ECMA-376, 18.8.30). */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47);

    /** The parts of a format that are shown as they are, or that name a colour. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]*]");

    private static final Pattern DATE_FIELD = Pattern.compile("(?i)[dyh]|m.*s|mm");

    /** By its content, whatever its name. */
    static boolean isOne(String file, byte[] bytes) {
        if (bytes.length >= 8 && ReadableWorkbook.isOLE2Header(bytes)) {
            throw new BadInputException(
                    file, "this workbook is an old .xls, or has a password; save it as a plain .xlsx or as CSV");
        }
        return bytes.length >= 8 && ReadableWorkbook.isOOXMLZipHeader(bytes);
    }

    /** @param name null for the first sheet that is shown and has the wanted columns, or else the first that is shown */
    TableText sheet(@Nullable String name, List<String> wanted) {
        try {
            requireSmall();
            try (ReadableWorkbook book =
                    new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
                List<Sheet> sheets = book.getSheets().toList();
                return name == null ? firstWith(sheets, wanted) : text(named(sheets, name));
            }
        } catch (BadInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The library reports a damaged part by whatever exception its parser meets.
            throw new BadInputException(file, "this is not a readable .xlsx workbook; save it again, or as CSV", e);
        }
    }

    /** The sizes that an archive states may be false, so its parts are unpacked and counted. */
    private void requireSmall() throws IOException {
        long left = Limits.WORKBOOK_UNPACKED_BYTES;
        byte[] discarded = new byte[1 << 16];
        try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (InputStream part = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0 && left >= 0; read = part.read(discarded)) {
                        left -= read;
                    }
                }
                if (left < 0) {
                    throw new BadInputException(
                            file,
                            "unpacked, the workbook is larger than the limit of "
                                    + (Limits.WORKBOOK_UNPACKED_BYTES >> 20) + " MB");
                }
            }
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        file,
                        "there is no sheet '" + name + "'; it has "
                                + sheets.stream().map(Sheet::getName).collect(Collectors.joining(", "))));
    }

    private TableText firstWith(List<Sheet> sheets, List<String> wanted) throws IOException {
        TableText first = null;
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                TableText table = text(sheet);
                if (CsvHeader.isIn(table, wanted)) {
                    return table;
                }
                first = first == null || first.text().isBlank() ? table : first;
            }
        }
        return first == null ? new TableText(file, "", null) : first;
    }

    private TableText text(Sheet sheet) throws IOException {
        StringBuilder text = new StringBuilder();
        int line = 1;
        try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
                Row row = each.next();
                for (; line < row.getRowNum() && text.length() <= Limits.CSV_BYTES; line++) {
                    text.append('\n');
                }
                text.append(row.stream()
                                .map(Workbook::text)
                                .collect(Collectors.joining("\t"))
                                .stripTrailing())
                        .append('\n');
                line++;
                if (text.length() > Limits.CSV_BYTES) {
                    throw new BadInputException(
                            file,
                            "as text, the sheet " + sheet.getName() + " is larger than the limit of "
                                    + (Limits.CSV_BYTES >> 20) + " MB");
                }
            }
        }
        return new TableText(file, Normalizer.normalize(text, Normalizer.Form.NFC), sheet.getName());
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() == null && cell.getType() != CellType.ERROR) {
            return cell.getFormula() == null ? "" : "a formula that was never calculated";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            // A spreadsheet turns what looks like a date, such as 1.5, into a count of days, which is no measurement.
            return isDate(cell) ? "a date or a time" : withoutMark(number);
        }
        String shown = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText();
        String plain = Objects.requireNonNullElse(shown, "").replaceAll("[\\t\\r\\n]", " ");
        return plain.contains("\"") ? '"' + plain.replace("\"", "\"\"") + '"' : plain;
    }

    private static boolean isDate(Cell cell) {
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        return DATE_FORMATS.contains(Objects.requireNonNullElse(cell.getDataFormatId(), 0))
                || DATE_FIELD
                        .matcher(LITERAL.matcher(format).replaceAll("").replaceAll("(?i)general|standard", ""))
                        .find();
    }

    /** With a point, a number would decide how cells of text such as 1,234 are read, and be in doubt beside them. */
    private static String withoutMark(BigDecimal number) {
        return number.unscaledValue() + (number.scale() == 0 ? "" : "E" + -number.scale());
    }
}
