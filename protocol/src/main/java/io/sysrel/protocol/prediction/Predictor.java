package io.sysrel.protocol.prediction;

import io.sysrel.core.internal.emulator.piecewise.OutputMoments;
import io.sysrel.core.internal.emulator.piecewise.Response;
import io.sysrel.core.internal.math.numeric.Parallel;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Numbers;
import java.util.List;
import java.util.stream.IntStream;

/** The surrogates of one black box, one for each output. */
public final class Predictor {
    /** Points that are predicted together. Each takes memory in proportion to the runs. */
    private static final int BLOCK = 1024;

    private final Signature signature;
    private final List<Run> runs;
    private final List<Response> responses;

    Predictor(Signature signature, List<Run> runs, List<Response> responses) {
        this.signature = signature;
        this.runs = runs;
        this.responses = responses;
    }

    /**
     * One output at each point.
     *
     * @param label its name as limit states write it
     */
    public record Output(String name, String label, double[] mean, double[] deviation) {}

    public String name() {
        return signature.name();
    }

    public List<String> inputs() {
        return signature.inputs();
    }

    /** The inputs that a point must give. The others had one value in every run, and keep it. */
    public List<String> varied() {
        return IntStream.range(0, signature.inputs().size())
                .filter(i -> runs.stream()
                        .anyMatch(run -> run.inputs()[i] != runs.get(0).inputs()[i]))
                .mapToObj(signature.inputs()::get)
                .toList();
    }

    /** Each output at points whose values are in the order of {@code columns}. */
    public List<Output> at(List<String> columns, List<double[]> points) {
        Rows<Physical> inputs = arguments(columns, points);
        return Parallel.map(responses.size(), output -> {
            String name = signature.outputs().get(output);
            Output all = new Output(
                    name, Signature.label(name(), name), new double[inputs.size()], new double[inputs.size()]);
            for (int from = 0; from < inputs.size(); from += BLOCK) {
                Rows<Physical> block = inputs.range(from, Math.min(inputs.size(), from + BLOCK));
                OutputMoments part = OutputMoments.of(responses.get(output), block);
                System.arraycopy(part.mean(), 0, all.mean(), from, block.size());
                System.arraycopy(part.deviation(), 0, all.deviation(), from, block.size());
            }
            return all;
        });
    }

    private Rows<Physical> arguments(List<String> columns, List<double[]> points) {
        List<String> varied = varied();
        double[][] arguments =
                points.stream().map(point -> runs.get(0).inputs().clone()).toArray(double[][]::new);
        for (int i = 0; i < signature.inputs().size(); i++) {
            String name = signature.inputs().get(i);
            int column = columns.indexOf(name);
            boolean free = varied.contains(name);
            if (column < 0 && free) {
                throw new BadInputException(
                        "", 0, name, "is an input of " + signature.name() + ", and the points lack it");
            }
            for (int row = 0; column >= 0 && row < arguments.length; row++) {
                double value = points.get(row)[column];
                if (!Double.isFinite(value)) {
                    throw new BadInputException(
                            "", 0, name, "must be a finite number; point " + (row + 1) + " has " + value);
                } else if (free) {
                    arguments[row][i] = value;
                } else if (Math.abs(value - arguments[row][i]) > Signature.FILE_ROUNDING * Math.abs(value)) {
                    throw new BadInputException(
                            "",
                            0,
                            name,
                            "must be " + Numbers.format(arguments[row][i]) + " as in every run of " + signature.name()
                                    + ", since its effect was not learned; point " + (row + 1) + " has "
                                    + Numbers.format(value));
                }
            }
        }
        return new Rows<>(arguments);
    }
}
