package io.sysrel.protocol.prediction;

import io.sysrel.core.internal.emulator.piecewise.OutputMoments;
import io.sysrel.core.internal.problem.system.Signature;
import io.sysrel.core.internal.runs.design.Run;
import io.sysrel.protocol.input.BadInputException;
import io.sysrel.protocol.input.Numbers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The surrogates of one black box, one for each output. */
public final class Predictor {

    private final Signature signature;
    private final List<Run> runs;
    private final Function<double[][], List<OutputMoments>> surrogates;

    Predictor(Signature signature, List<Run> runs, Function<double[][], List<OutputMoments>> surrogates) {
        this.signature = signature;
        this.runs = runs;
        this.surrogates = surrogates;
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
        List<OutputMoments> moments = surrogates.apply(arguments(columns, points));
        return IntStream.range(0, moments.size())
                .mapToObj(k -> {
                    String name = signature.outputs().get(k);
                    return new Output(
                            name,
                            Signature.label(name(), name),
                            moments.get(k).mean(),
                            moments.get(k).deviation());
                })
                .toList();
    }

    private double[][] arguments(List<String> columns, List<double[]> points) {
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
        return arguments;
    }
}
