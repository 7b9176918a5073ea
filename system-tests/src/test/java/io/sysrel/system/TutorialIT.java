package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Outside;
import io.sysrel.system.fixture.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md as a reader would, block by block.
 *
 * <ul>
 *   <li>An {@code sh} block is run. It must end with 0, unless the paragraph above it ends in "exit status N:".
 *   <li>A {@code text} block quotes the standard output of the last command, with {@code ...} for lines left out.
 *   <li>Any other block is a file, whose name ends the paragraph above it.
 * </ul>
 */
@Order(8)
class TutorialIT {
    private static final Pattern BLOCK = Pattern.compile("([^\n]*)\n\n```(\\w+)\n(.*?)```", Pattern.DOTALL);
    private static final Pattern FILE_NAME = Pattern.compile("`([\\w.]+)`:$");
    private static final Pattern EXIT_STATUS = Pattern.compile("exit status (\\d):$");
    private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?(e[-+]?\\d+)?");
    private static final Pattern PF_INTERVAL = Pattern.compile("95% interval +\\[(\\S+), (\\S+)]");
    private static final Pattern SIZE_INTERVAL = Pattern.compile("depth >= \\S+ \\[(\\S+), (\\S+)]");

    /** Lines whose numbers depend on just which runs were made: counts, the reach, the noise and the smallest shares. */
    private static final Pattern ROUGH = Pattern.compile("iterations|evaluations| sd|noise|importance");

    /**
     * Another processor's last digits can lead a study to other runs. A number may then differ
     * from the quoted one by this factor, which is the loosest accuracy that the tutorial asks for.
     */
    private static final double FACTOR = 1.2;

    private static final double ROUGH_FACTOR = 2.5;

    /** One such study in twenty would miss the truth, so a fresh interval gets this share of its width on each side. */
    private static final double SLACK = 0.25;

    private static final double DEPTH = 0.1;
    private static final double MESH_ERROR = 0.02;
    private static final double TARGET_BETA = 3.8;

    @TempDir
    Path folder;

    @TempDir
    Path programs;

    private record Output(String quoted, String printed) {}

    @Test
    void theTutorialPrintsWhatItQuotesAndItsIntervalsHoldTheTruth() throws IOException {
        Outside.requireOnPath("python3");
        linkPrograms();
        String page = Files.readString(Installation.ROOT.resolve("docs/tutorial.md"));
        List<Output> outputs = follow(page);
        outputs.forEach(TutorialIT::assertQuoted);

        double smooth = exactPf(DEPTH, 0);
        double noisy = exactPf(DEPTH, MESH_ERROR);
        double size = exactSize();
        assertHold(outputs, PF_INTERVAL, smooth, noisy, noisy);
        assertHold(outputs, SIZE_INTERVAL, size);
        assertThat(page.replace('\n', ' '))
                .contains(
                        String.format(Locale.ROOT, "gives a Pf of %.3fe-3", smooth * 1e3),
                        String.format(Locale.ROOT, "gives a Pf of %.3fe-3", noisy * 1e3),
                        String.format(Locale.ROOT, "gives a depth of %.5f m", size));
        assertThat(folder.resolve("runs/first/report.html")).isNotEmptyFile();
        assertThat(folder.resolve("runs/first/evaluations/beam.csv")).isNotEmptyFile();
    }

    /** Links the interpreter itself, since a version manager's wrapper can take ten times as long to start. */
    private void linkPrograms() throws IOException {
        String python = Program.start("python3", "-c", "import sys; print(sys.executable)")
                .exitsWith(0)
                .out();
        Files.createSymbolicLink(programs.resolve("python3"), Path.of(python.strip()));
        Files.createSymbolicLink(programs.resolve("sysrel"), Installation.home().resolve("bin/sysrel"));
    }

    private List<Output> follow(String page) throws IOException {
        List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
        assertThat(page.lines().filter(line -> line.startsWith("```")))
                .as("the fences of the blocks that are followed")
                .hasSize(2 * blocks.size());
        List<Output> outputs = new ArrayList<>();
        String printed = "";
        for (MatchResult block : blocks) {
            String lineAbove = block.group(1);
            String content = block.group(3);
            switch (block.group(2)) {
                case "sh" -> printed = run(content, lineAbove);
                case "text" -> outputs.add(new Output(content, printed));
                default -> save(content, lineAbove);
            }
        }
        return outputs;
    }

    private void save(String content, String lineAbove) throws IOException {
        Matcher name = FILE_NAME.matcher(lineAbove);
        assertThat(name.find()).as("a file's name ends '%s'", lineAbove).isTrue();
        Files.writeString(folder.resolve(name.group(1)), content);
    }

    private String run(String commands, String lineAbove) {
        Matcher status = EXIT_STATUS.matcher(lineAbove);
        Map<String, String> environment = Map.of(
                "PATH",
                programs + File.pathSeparator + System.getenv("PATH"),
                "JAVA_OPTS",
                Installation.FIRST_COMPILER_ONLY);
        return new Program(environment, folder, List.of("sh", "-ec", commands))
                .exitsWith(status.find() ? Integer.parseInt(status.group(1)) : 0)
                .out();
    }

    private static void assertQuoted(Output output) {
        assertThat(matches(
                        output.quoted().lines().toList(),
                        output.printed().lines().toList()))
                .withFailMessage(
                        "The tutorial quotes%n%s%nbut this was printed:%n%s", output.quoted(), output.printed())
                .isTrue();
    }

    private static boolean matches(List<String> quoted, List<String> printed) {
        if (quoted.isEmpty() || printed.isEmpty()) {
            return printed.isEmpty() && quoted.stream().allMatch("..."::equals);
        }
        if (quoted.get(0).equals("...")) {
            return matches(rest(quoted), printed) || matches(quoted, rest(printed));
        }
        return alike(quoted.get(0), printed.get(0)) && matches(rest(quoted), rest(printed));
    }

    private static List<String> rest(List<String> lines) {
        return lines.subList(1, lines.size());
    }

    /** Whether two lines have the same words, and nearly the same numbers. */
    private static boolean alike(String quoted, String printed) {
        if (!words(quoted).equals(words(printed))) {
            return false;
        }
        double factor = ROUGH.matcher(quoted).find() ? ROUGH_FACTOR : FACTOR;
        double[] expected = numbers(quoted);
        double[] actual = numbers(printed);
        for (int i = 0; i < expected.length; i++) {
            if (actual[i] > expected[i] * factor || actual[i] < expected[i] / factor) {
                return false;
            }
        }
        return true;
    }

    private static String words(String line) {
        return NUMBER.matcher(line).replaceAll("#").replaceAll(" +", " ");
    }

    private static double[] numbers(String line) {
        return NUMBER.matcher(line)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    /** @param truths one for each output that quotes such an interval, in the page's order */
    private static void assertHold(List<Output> outputs, Pattern interval, double... truths) {
        List<Output> quoting = outputs.stream()
                .filter(output -> interval.matcher(output.quoted()).find())
                .toList();
        assertThat(quoting).hasSize(truths.length);
        for (int i = 0; i < truths.length; i++) {
            assertHolds(quoting.get(i).quoted(), interval, 0, truths[i]);
            assertHolds(quoting.get(i).printed(), interval, SLACK, truths[i]);
        }
    }

    private static void assertHolds(String text, Pattern interval, double slack, double truth) {
        MatchResult ends = interval.matcher(text).results().findFirst().orElseThrow();
        double lower = Double.parseDouble(ends.group(1));
        double upper = Double.parseDouble(ends.group(2));
        double extra = slack * (upper - lower);
        assertThat(truth).as("the truth, against%n%s", text).isBetween(lower - extra, upper + extra);
    }

    /**
     * Given the load, yielding depends on the strength alone and sagging on the modulus alone, so Pf is one integral over the
     * load. Steps of 1 N also resolve the mesh error, whose period is 2 pi N. Loads above 40 kN have a probability of 4e-12.
     */
    private static double exactPf(double depth, double meshError) {
        double scale = 1600 * Math.sqrt(6) / Math.PI;
        GumbelDistribution loads = GumbelDistribution.of(8000 - 0.5772156649 * scale, scale);
        LogNormalDistribution strength = lognormal(390e6, 0.08);
        LogNormalDistribution modulus = lognormal(210e9, 0.05);
        double length = 2;
        double width = 0.05;
        double allowedSag = 0.05;
        double pf = 0;
        for (int load = 1; load <= 40_000; load++) {
            double stress = 6 * load * length / (width * depth * depth) * (1 + meshError * Math.sin(load));
            double yields = strength.cumulativeProbability(stress);
            double sags = modulus.cumulativeProbability(4 * load * Math.pow(length / depth, 3) / (width * allowedSag));
            pf += loads.density(load) * (yields + sags - yields * sags);
        }
        return pf;
    }

    private static LogNormalDistribution lognormal(double mean, double cov) {
        double variance = Math.log1p(cov * cov);
        return LogNormalDistribution.of(Math.log(mean) - variance / 2, Math.sqrt(variance));
    }

    private static double exactSize() {
        double target = NormalDistribution.of(0, 1).survivalProbability(TARGET_BETA);
        double unsafe = DEPTH;
        double safe = 2 * DEPTH;
        while (safe - unsafe > 1e-7) {
            double middle = (unsafe + safe) / 2;
            if (exactPf(middle, 0) > target) {
                unsafe = middle;
            } else {
                safe = middle;
            }
        }
        return safe;
    }
}
