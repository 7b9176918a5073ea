package io.sysrel.cli.folder;

import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Set;

/** Turns users' names into file names that are safe, short enough, and distinct even where case does not count. */
final class FileNames {
    /** At up to four bytes a character, this leaves room for an ending within the usual 255 bytes. */
    private static final int LONGEST = 60;

    private final Set<String> taken = new HashSet<>();

    String of(String name) {
        StringBuilder safe = new StringBuilder();
        name.codePoints().takeWhile(c -> safe.length() < LONGEST).forEach(c -> safe.append(escape(c)));
        String unique = safe.toString();
        for (int copy = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); copy++) {
            unique = safe + "." + copy;
        }
        return unique;
    }

    private static String escape(int codePoint) {
        String text = Character.toString(codePoint);
        try {
            if (codePoint == '_' || codePoint == '-' || Character.isLetterOrDigit(codePoint)) {
                return Path.of(text).toString();
            }
        } catch (InvalidPathException notInThisLocale) {
            // Escaped like any other character that a file name cannot hold.
        }
        return HexFormat.of().withPrefix("-").formatHex(text.getBytes(StandardCharsets.UTF_8));
    }
}
