package io.sysrel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LibraryExampleTest {

    @Test
    void theProgramInTheDocsFindsItsClosedForm() throws Exception {
        Path root = Path.of(System.getProperty("sysrel.root"));
        Path source = root.resolve("examples/library/src/main/java/Bar.java");
        assertThat(Files.readString(root.resolve("docs/library.md"))).contains(Files.readString(source));

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(printed).startsWith("CONVERGED: Pf ");
        assertThat(Double.parseDouble(printed.split(" ", -1)[2])).isCloseTo(8.0844e-04, withinPercentage(5));
    }
}
