package io.sysrel.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the library's two public packages to the signatures in {@code src/test/api}. A release's file is never edited.
 * What has been added since is listed in {@code unreleased.txt}, so that nothing becomes public by accident.
 */
class PublicApiTest {
    private static final Path API = Path.of(System.getProperty("sysrel.root"), "core/src/test/api");
    private static final List<String> PACKAGES = List.of("io.sysrel.core", "io.sysrel.core.probability");
    private static final String UNRELEASED = "unreleased.txt";

    @Test
    void everyReleasedSignatureIsStillThere() throws Exception {
        assertThat(listed(file -> !file.endsWith(UNRELEASED)))
                .hasSizeGreaterThan(100)
                .isSubsetOf(signatures());
    }

    @Test
    void everySignatureIsListed() throws Exception {
        assertThat(signatures()).containsExactlyInAnyOrderElementsOf(listed(file -> true));
    }

    @Test
    void noSignatureShowsAnInternalType() throws Exception {
        assertThat(signatures()).noneMatch(line -> line.contains(".internal."));
    }

    @Test
    void noReleasedInterfaceGainsAMethodThatItsImplementationsLack() throws Exception {
        List<String> released = listed(file -> !file.endsWith(UNRELEASED));
        assertThat(listed(file -> file.endsWith(UNRELEASED)))
                .filteredOn(line -> line.contains(": public abstract "))
                .noneMatch(line -> released.contains(line.substring(0, line.indexOf(':')) + ": interface"));
    }

    private static List<String> listed(Predicate<Path> wanted) throws IOException {
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files = Files.list(API)) {
            for (Path file : files.filter(wanted).toList()) {
                lines.addAll(Files.readAllLines(file));
            }
        }
        return lines;
    }

    static SortedSet<String> signatures() throws IOException, ClassNotFoundException, URISyntaxException {
        Path classes = Path.of(Reliability.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        SortedSet<String> lines = new TreeSet<>();
        for (String name : PACKAGES) {
            try (Stream<Path> files = Files.list(classes.resolve(name.replace('.', '/')))) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".class")).toList()) {
                    Class<?> type = Class.forName(
                            name + "." + file.getFileName().toString().replace(".class", ""));
                    if (visible(type)) {
                        members(type).forEach(member -> lines.add(type.getName() + ": " + member));
                    }
                }
            }
        }
        return lines;
    }

    private static boolean visible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && visible(type.getEnclosingClass()));
    }

    private static List<String> members(Class<?> type) {
        List<String> members = new ArrayList<>();
        boolean closed = type.isSealed() || Modifier.isFinal(type.getModifiers());
        members.add((closed ? "closed " : "") + (type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
                .forEach(name -> members.add("extends " + name));
        Stream.<Executable>concat(
                        Arrays.stream(type.getDeclaredConstructors()), Arrays.stream(type.getDeclaredMethods()))
                .filter(member ->
                        (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0 && !member.isSynthetic())
                // In a closed class, final means nothing to a caller.
                .map(member -> closed ? member.toGenericString().replace("final ", "") : member.toGenericString())
                .forEach(members::add);
        Arrays.stream(type.getFields()).forEach(field -> members.add(field.toGenericString()));
        return members.stream()
                .map(member -> member.replace(type.getName() + ".", "").replaceAll("java\\.(lang|util)\\.", ""))
                .toList();
    }
}
