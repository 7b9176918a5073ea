package io.sysrel.protocol.coupling;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the scripts that a script calls, as far as its text shows: those beside it that it names, or that Python imports. */
public final class CalledScripts {
    private static final Pattern SCRIPT_NAME = Pattern.compile("(?i).*\\.(py|sh|bash|csh|tcl|lua|pl|rb|js|jl|r|m|ps1)");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_./+-]{1,255}+");
    private static final Pattern IMPORT =
            Pattern.compile("(?m)^[ \\t]*+(?:from[ \\t]++(\\w++)|import[ \\t]++([\\w \\t,]++))");

    /** A larger file is data or a compiled program. */
    private static final int LARGEST_SCRIPT = 1 << 20;

    private CalledScripts() {}

    public static boolean hasScriptName(String name) {
        return SCRIPT_NAME.matcher(name).matches();
    }

    /** Whether it is a file with a script's ending or first line. */
    public static boolean isScript(File file) {
        if (!file.isFile() || hasScriptName(file.getName())) {
            return file.isFile();
        }
        try (InputStream in = new FileInputStream(file)) {
            return in.read() == '#' && in.read() == '!';
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The words of some code that could be paths. */
    public static List<String> words(String code) {
        return WORD.matcher(code).results().map(MatchResult::group).distinct().toList();
    }

    /** Those that these scripts call, directly or not, in an order that depends on their texts alone. */
    public static List<File> of(List<File> scripts) throws IOException {
        List<File> all = new ArrayList<>(scripts);
        for (int k = 0; k < all.size(); k++) {
            File script = all.get(k);
            if (isScript(script) && script.length() <= LARGEST_SCRIPT) {
                Set<String> beside = Set.of(Objects.requireNonNullElse(
                        script.getAbsoluteFile().getParentFile().list(), new String[0]));
                names(script).stream()
                        .filter(beside::contains)
                        .map(name -> new File(script.getParentFile(), name))
                        .filter(file -> isScript(file) && !all.contains(file))
                        .forEach(all::add);
            }
        }
        return all.subList(scripts.size(), all.size());
    }

    private static List<String> names(File script) throws IOException {
        String code;
        try (InputStream in = new FileInputStream(script)) {
            code = new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
        Stream<String> modules = IMPORT.matcher(code)
                .results()
                .flatMap(found -> words(Objects.requireNonNullElse(found.group(1), found.group(2))).stream());
        return Stream.concat(
                        words(code).stream().map(word -> word.substring(word.lastIndexOf('/') + 1)),
                        modules.map(module -> module + ".py"))
                .distinct()
                .toList();
    }
}
