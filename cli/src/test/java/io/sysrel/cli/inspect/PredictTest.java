package io.sysrel.cli.inspect;

import static io.sysrel.cli.Cli.sysrel;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.protocol.table.CsvWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictTest {
    /** No limit state reads `spare`, and no run changes `span`. */
    private static final String PROBLEM = """
            constants: {span: 4}
            inputs:
              load: {distribution: lognormal, mean: 10, cov: 0.3}
              x: {distribution: normal, mean: 0, std: 1}
            models:
              m:
                type: formula
                inputs: [load, x, span]
                outputs:
                  sag: load*span*(2 + sin(x/2))
                  spare: x + 0.1*x^2
                  worst: max(x, load/5 - 2)
            limitStates: {g: 200 - m.sag, h: 3 - m.worst}
            system: min(g, h)
            analysis: {cov: 0.03, accuracy: 0.1}
            """;

    @TempDir
    static Path folder;

    private static Path run;

    @BeforeAll
    static void study() throws IOException {
        run = folder.resolve("run");
        sysrel(0, "run", Files.writeString(folder.resolve("p.yaml"), PROBLEM), "--out", run);
    }

    private static String predict(int status, String points, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("points.csv"), points);
        return sysrel(
                status,
                Stream.concat(Stream.of("predict", run, "--at", file), Stream.of(options))
                        .toArray());
    }

    private static List<double[]> rows(String csv) {
        return csv.lines()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    @Test
    void everyOutputIsCloseToTheTruthAndWithinItsDeviations() throws IOException {
        Random random = new Random(1);
        List<double[]> points = Stream.generate(() ->
                        new double[] {10 * Math.exp(0.4 * random.nextGaussian()), random.nextGaussian()})
                .limit(1500)
                .toList();
        String printed =
                predict(0, "load,x\n" + points.stream().map(CsvWriter::line).collect(Collectors.joining()));
        assertThat(printed).startsWith("m.sag.mean,m.sag.std,m.spare.mean,m.spare.std,m.worst.mean,m.worst.std\n");
        List<double[]> rows = rows(printed);
        List<DoubleBinaryOperator> truths = List.of(
                (load, x) -> load * 4 * (2 + Math.sin(x / 2)),
                (load, x) -> x + 0.1 * x * x,
                (load, x) -> Math.max(x, load / 5 - 2));
        double[] tolerances = {1, 0.02, 0.1};
        for (int output = 0; output < truths.size(); output++) {
            int close = 0;
            int covered = 0;
            for (int k = 0; k < points.size(); k++) {
                double error = Math.abs(
                        rows.get(k)[2 * output] - truths.get(output).applyAsDouble(points.get(k)[0], points.get(k)[1]));
                close += error < tolerances[output] ? 1 : 0;
                covered += error <= 3 * rows.get(k)[2 * output + 1] + 1e-9 ? 1 : 0;
            }
            assertThat(List.of(close, covered)).as("output %d", output).allMatch(count -> count > 0.9 * points.size());
        }
    }

    @Test
    void theDeviationGrowsAwayFromTheRuns() throws IOException {
        double[] first = rows(Files.readString(run.resolve("evaluations/m.csv")).replaceAll(",[a-z]+,\\d+,\n", "\n"))
                .get(0);
        List<double[]> rows = rows(predict(0, "load,x,span\n" + first[0] + "," + first[1] + ",4\n10,12,4"));
        assertThat(rows.get(0)[0]).isCloseTo(first[3], within(0.01));
        assertThat(rows.get(1)[1]).isGreaterThan(100 * rows.get(0)[1]);
    }

    @Test
    void whatWasNotLearnedIsRefused() throws IOException {
        assertThat(predict(2, "load,x,Span [m]\n10,0,5")).contains("span must be 4 as in every run of m");
        assertThat(predict(2, "load\n10")).contains("no column for x");
        assertThat(predict(2, "load,x\n")).contains("no row below the header");
        assertThat(predict(2, "load,x\n10,0", "--model", "g")).contains("no surrogate of 'g', only of m");
    }
}
