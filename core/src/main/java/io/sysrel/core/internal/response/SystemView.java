package io.sysrel.core.internal.response;

import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.formula.Program;
import io.sysrel.core.internal.numeric.Parallel;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.sampling.Event;
import io.sysrel.core.internal.sampling.Margin;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A formula over the limit states, with each leaf divided by its own spread so that units cannot steer a sampler. */
public final class SystemView {

    /** A leaf with no spread is put this many spreads from zero: beyond the others, which can then be followed. */
    private static final double FLAT_DISTANCE = 10;

    private final Response response;
    private final Logic logic;
    private final List<Program> leaves;
    private final double[] scales;
    private final Part whole;

    SystemView(Response response, Logic logic, Seed seed) {
        this.response = response;
        this.logic = logic;
        leaves = logic.leaves().stream().map(Program::of).toList();
        scales = Vectors.filled(leaves.size(), 1);
        whole = part(logic.tree());
        double[][] u = new double[response.layout().inputs().dimension()][];
        Arrays.setAll(u, i -> seed.and(i).normals(Parallel.BLOCK));
        double[][] slots = whole.medians(u, Parallel.BLOCK);
        for (int leaf : whole.leaves()) {
            double[] values = new double[Parallel.BLOCK];
            leaves.get(leaf).evaluate(slots, values.length, values);
            scales[leaf] = spread(Arrays.stream(values).filter(Double::isFinite).toArray());
        }
    }

    private static double spread(double[] values) {
        if (values.length == 0) {
            return 1;
        }
        double size = Math.abs(Vectors.quantile(values, 0.5));
        double quartiles = (Vectors.quantile(values, 0.75) - Vectors.quantile(values, 0.25)) / 1.349;
        double range = (Vectors.quantile(values, 1) - Vectors.quantile(values, 0)) / 6;
        double rounding = 1e-12 * size;
        return quartiles > rounding ? quartiles : range > rounding ? range : size > 0 ? size / FLAT_DISTANCE : 1;
    }

    private Part part(Expression tree) {
        return new Part(response, Program.of(tree), leaves, scales);
    }

    /** Whether both are the same formula. */
    public boolean sameAs(SystemView other) {
        return logic.equals(other.logic);
    }

    public Part whole() {
        return whole;
    }

    /** Parts whose union is the whole. */
    public List<Part> branches() {
        return logic.branches().stream().map(this::part).toList();
    }

    /** A leaf's learned slots, and the event that it fails the system. */
    public record Path(int[] learned, Part event) {}

    /** One path for each leaf that holds a learned quantity. */
    public List<Path> paths() {
        return IntStream.of(whole.leaves())
                .mapToObj(leaf -> new Path(
                        Arrays.stream(leaves.get(leaf).slots())
                                .filter(response.layout()::isLearned)
                                .toArray(),
                        part(logic.through(leaf))))
                .filter(path -> path.learned().length > 0)
                .toList();
    }

    /** Failure on the surrogates' medians. */
    public Event failure() {
        return event(Part::margin, whole.margin());
    }

    /** Failure on the medians or on a draw from the surrogates; samples carry their {@link Verdict}. */
    public Event possibleFailure() {
        return event(part -> part.withDraw(Math::min), whole.withDraw(Verdict::encode));
    }

    private Event event(Function<Part, Margin> margin, Margin verdict) {
        List<Part> branches = branches();
        return new Event(
                margin.apply(whole),
                branches.size() > 1 ? branches.stream().map(margin).toList() : List.of(),
                verdict);
    }
}
