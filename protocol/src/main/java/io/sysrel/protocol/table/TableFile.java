package io.sysrel.protocol.table;

import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Limits;
import io.sysrel.protocol.input.Node;
import io.sysrel.protocol.input.Section;
import io.sysrel.protocol.input.TextFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file, or a sheet of a workbook.
 *
 * @param sheet null for the first that is shown and has the wanted columns
 */
public record TableFile(Path path, @Nullable String sheet) {
    /** The keys that name one, beside which a mapping may have others. */
    public static final String SHEET = "sheet|worksheet|tab";

    /** From a file's name, or from a mapping with the keys "file" and perhaps "sheet". */
    public static TableFile read(Node node, Function<Node, Path> files) {
        return node.isMapping() ? read(Section.of(node, "file", SHEET), files) : new TableFile(files.apply(node), null);
    }

    public static TableFile read(Section section, Function<Node, Path> files) {
        return new TableFile(
                files.apply(section.required("file")),
                section.optional("sheet").map(Node::text).orElse(null));
    }

    /** Its text. The file may be a pipe, so is read once. */
    TableText open(List<String> wanted) {
        String name = path.toString();
        byte[] bytes = TextFiles.bytes(path, Limits.CSV_BYTES);
        if (Workbook.isOne(name, bytes)) {
            return new Workbook(name, bytes).sheet(sheet, wanted);
        }
        if (sheet != null) {
            throw new BadInputException(name, "this is no workbook, and so has no sheet " + sheet);
        }
        return new TableText(name, TextFiles.decode(name, bytes, Limits.CSV_BYTES), null);
    }
}
