package io.sysrel.core.internal.emulator.piecewise;

import io.sysrel.core.internal.emulator.surrogate.Inequalities;
import io.sysrel.core.internal.emulator.surrogate.KrigingSurrogate;
import io.sysrel.core.internal.emulator.surrogate.Surrogate;
import io.sysrel.core.internal.emulator.surrogate.TrainingSet;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Physical;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An output as learned so far, made of surrogates in the way that its {@link Shape} says. */
public sealed interface Response {

    /** Those of its values; gates are not among them. */
    List<Surrogate> pieces();

    /** The runs of all its pieces. */
    default TrainingSet training() {
        TrainingSet first = pieces().get(0).training();
        return new TrainingSet(
                first.coordinates(),
                Rows.of(pieces().stream().flatMap(piece -> piece.training().inputs().stream())),
                pieces().stream()
                        .flatMapToDouble(
                                piece -> DoubleStream.of(piece.training().outputs()))
                        .toArray(),
                first.rounding());
    }

    /** What a run would give at each point if every surrogate's mean held, without noise. */
    double[] medians(Columns<Physical> x);

    /** One smooth function. */
    record Smooth(Surrogate surrogate) implements Response {
        @Override
        public List<Surrogate> pieces() {
            return List.of(surrogate);
        }

        @Override
        public double[] medians(Columns<Physical> x) {
            return surrogate.medians(x);
        }
    }

    /** The least of several smooth functions, or the greatest. */
    record Envelope(boolean least, List<Surrogate> pieces) implements Response {
        @Override
        public double[] medians(Columns<Physical> x) {
            return pieces.stream()
                    .map(piece -> piece.medians(x))
                    .reduce((a, b) -> Vectors.of(a.length, s -> least ? Math.min(a[s], b[s]) : Math.max(a[s], b[s])))
                    .orElseThrow();
        }
    }

    /** One response where a gate is positive, and another elsewhere. */
    record Jump(Surrogate gate, Response positive, Response negative) implements Response {
        private Response sideOf(double[] inputs) {
            return Stream.of(positive, negative)
                    .filter(side -> side.pieces().stream()
                            .anyMatch(piece -> piece.training().indexOf(inputs) >= 0))
                    .findFirst()
                    .orElseGet(() -> gate.medians(Rows.<Physical>single(inputs).columns(inputs.length))[0] > 0
                            ? positive
                            : negative);
        }

        @Override
        public List<Surrogate> pieces() {
            return Stream.concat(positive.pieces().stream(), negative.pieces().stream())
                    .toList();
        }

        @Override
        public double[] medians(Columns<Physical> x) {
            double[] side = gate.medians(x);
            double[] above = positive.medians(x);
            double[] below = negative.medians(x);
            return Vectors.of(side.length, s -> side[s] > 0 ? above[s] : below[s]);
        }
    }

    /** Rebuilds a response, with the standard deviation of each piece multiplied by {@code inflation}. */
    static Response of(TrainingSet training, Shape shape, double inflation) {
        if (shape instanceof Shape.Jump jump) {
            return new Jump(
                    jump.gate().surrogate(training.coordinates(), training.inputs(), jump.sideOfRun()),
                    of(training.labelled(jump.sideOfRun(), 0), jump.positive(), inflation),
                    of(training.labelled(jump.sideOfRun(), 1), jump.negative(), inflation));
        }
        if (shape instanceof Shape.Envelope envelope) {
            return new Envelope(
                    envelope.least(),
                    IntStream.range(0, envelope.pieces().size())
                            .mapToObj(k -> piece(training, envelope, k, inflation))
                            .toList());
        }
        return new Smooth(new KrigingSurrogate(training, ((Shape.Smooth) shape).parameters(), inflation));
    }

    /** A piece did not govern at the others' runs. Without knowing that, it would stay in doubt there for ever. */
    private static Surrogate piece(TrainingSet training, Shape.Envelope envelope, int k, double inflation) {
        TrainingSet others = training.where(run -> envelope.pieceOfRun()[run] != k);
        boolean[] above = new boolean[others.size()];
        Arrays.fill(above, envelope.least());
        return new KrigingSurrogate(
                training.labelled(envelope.pieceOfRun(), k),
                new Inequalities(others.inputs(), others.outputs(), above),
                envelope.pieces().get(k),
                inflation);
    }

    /** Whether it has been the same in every run, so that nothing says where it may change. */
    default boolean flat() {
        return this instanceof Smooth smooth && smooth.surrogate().training().flat();
    }

    /** Whether it jumps between two points. A run is on the side that it was found on, and any other point where the gate puts it. */
    default boolean jumpsBetween(double[] one, double[] other) {
        if (!(this instanceof Jump jump)) {
            return false;
        }
        Response side = jump.sideOf(one);
        return !side.equals(jump.sideOf(other)) || side.jumpsBetween(one, other);
    }

    /** How each run is missed by the piece that explains it best. */
    default List<Surrogate.Miss> misses(Rows<Physical> inputs, double[] outputs) {
        List<List<Surrogate.Miss>> byPiece =
                pieces().stream().map(piece -> piece.misses(inputs, outputs)).toList();
        return IntStream.range(0, outputs.length)
                .mapToObj(s -> byPiece.stream()
                        .map(misses -> misses.get(s))
                        .min(Comparator.comparingDouble(Surrogate.Miss::cost))
                        .orElseThrow())
                .toList();
    }
}
