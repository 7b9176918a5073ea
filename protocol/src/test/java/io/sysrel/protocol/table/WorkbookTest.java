package io.sysrel.protocol.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sysrel.protocol.input.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the workbook of src/test/reference/workbook.py. */
class WorkbookTest {
    private static final String TESTS_SHEET = "xl/worksheets/sheet3.xml";

    @TempDir
    Path folder;

    private byte[] original() throws IOException {
        try (InputStream book = getClass().getResourceAsStream("tests.xlsx")) {
            return book.readAllBytes();
        }
    }

    private TableFile book(String sheet) throws IOException {
        return new TableFile(Files.write(folder.resolve("tests.xlsx"), original()), sheet);
    }

    private TableFile edited(UnaryOperator<String> edit, int paddingMegabytes) throws IOException {
        Path file = folder.resolve("edited.xlsx");
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(original()));
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (ZipEntry part = in.getNextEntry(); part != null; part = in.getNextEntry()) {
                String xml = new String(in.readAllBytes(), UTF_8);
                boolean tests = part.getName().equals(TESTS_SHEET);
                out.putNextEntry(new ZipEntry(part.getName()));
                out.write((tests ? edit.apply(xml) : xml).getBytes(UTF_8));
                for (int k = 0; tests && k < paddingMegabytes; k++) {
                    out.write(new byte[1 << 20]);
                }
            }
        }
        return new TableFile(file, "Tests");
    }

    @Test
    void theFirstShownSheetWithTheColumnIsReadAsItsCsvWouldBe() throws IOException {
        CsvSample sample = CsvSample.read(book(null), "fc", "count");
        assertThat(sample.readings())
                .containsExactly(
                        new CsvSample.Reading(31.234, 0, 4),
                        new CsvSample.Reading(35.5, 0, 1),
                        new CsvSample.Reading(28.9, 0, 7),
                        new CsvSample.Reading(40, 1, 2));
        assertThat(sample.skipped()).isEqualTo(1);
        assertThat(sample.source()).isEqualTo("column fc of sheet Tests of tests.xlsx");
        assertThat(CsvReader.read(book("old"), List.of("fc"), List.of())).hasSize(3);
        assertThat(CsvMatrix.read(book(null), List.of("b", "a")))
                .isEqualTo(List.of(List.of(1.0, 0.25), List.of(0.25, 1.0)));
    }

    @Test
    void aFormulaCountsByItsLastValueAndAnErrorIsNoNumber() throws IOException {
        TableFile calculated = edited(xml -> xml.replaceAll("</f><v ?/>|</f><v></v>", "</f><v>1.25</v>"), 0);
        assertThat(CsvReader.read(calculated, List.of("ratio"), List.of()))
                .hasSize(5)
                .allMatch(row -> row[0] == 1.25);
        TableFile broken = edited(
                xml -> xml.replaceAll("<c r=\"C5\".*?</c>", "<c r=\"C5\" t=\"e\"><f>1/0</f><v>#DIV/0!</v></c>"), 0);
        assertThatThrownBy(() -> CsvSample.read(broken, "fc", null)).hasMessageContaining("#DIV/0!");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Tests | cast  | tests.xlsx[Tests]:5: column cast must be a finite number; got 'a date or a time'
            Tests | ratio | a formula that was never calculated
            Test  | fc    | it has Cover, Old, Tests, Matrix
            Cover | fc    | the header has no column for fc
            """)
    void whatIsNoMeasurementIsRefusedWithItsPlace(String sheet, String column, String message) {
        assertThatThrownBy(() -> CsvSample.read(book(sheet), column, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aWorkbookThatUnpacksTooFarOrIsDamagedIsRefused() throws IOException {
        assertThatThrownBy(() -> CsvSample.read(edited(xml -> xml, 129), "fc", null))
                .hasMessageContaining("limit of 128 MB");
        Path secret = Files.writeString(folder.resolve("secret"), "7");
        assertThatThrownBy(() -> CsvSample.read(
                        edited(
                                xml -> "<!DOCTYPE w [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>"
                                        + xml.replace("31.234", "&e;"),
                                0),
                        "fc",
                        null))
                .hasMessageContaining("not a readable");
        Path half = Files.write(folder.resolve("half.xlsx"), Arrays.copyOf(original(), 3000));
        assertThatThrownBy(() -> CsvSample.read(new TableFile(half, null), "fc", null))
                .hasMessageContaining("not a readable");
    }
}
