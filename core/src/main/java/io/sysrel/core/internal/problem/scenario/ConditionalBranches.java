package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.internal.math.numeric.Seed;
import io.sysrel.core.internal.math.numeric.Vectors;
import io.sysrel.core.internal.math.probability.Stratified;
import io.sysrel.core.internal.math.rareevent.RareEvent;
import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Space.Scores;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The values and components of inputs whose probabilities depend on other inputs. Such a stratum moves with those, and may
 * be absent at their medians, so it is known by its values instead of its scores.
 */
public final class ConditionalBranches {
    /** The inputs that one is given are tried at so many points of this spread, and at some in each of their own scenarios. */
    private static final int PROBES = 256;

    private static final double SPREAD = 2.5;
    private static final int PROBES_IN_SCENARIO = 16;

    /** A component's values are taken to lie within this normal score of its middle. */
    private static final double EXTENT = 2.5;

    /** Further than any score lies from a stratum that is there. */
    private static final double ABSENT = 100;

    /** From one value to another, both included. */
    private record Range(double least, double most) {
        boolean single() {
            return least == most;
        }

        boolean holds(Range other) {
            double middle = (other.least + other.most) / 2;
            return single() == other.single() && least <= middle && middle <= most;
        }
    }

    private final JointDistribution joint;
    private final Map<Integer, List<Branch>> byInput = new ConcurrentHashMap<>();

    public ConditionalBranches(JointDistribution joint) {
        this.joint = joint;
    }

    /** Those of these inputs. */
    public List<Branch> of(int[] inputs) {
        return IntStream.of(inputs)
                .filter(input -> joint.given(input).length > 0)
                .boxed()
                .flatMap(input -> known(input).stream())
                .toList();
    }

    /** Not computeIfAbsent, since the search comes back here for earlier inputs. */
    private List<Branch> known(int input) {
        if (!byInput.containsKey(input)) {
            byInput.putIfAbsent(input, find(input));
        }
        return Objects.requireNonNull(byInput.get(input));
    }

    private List<Branch> find(int input) {
        BitSet wanted = new BitSet();
        wanted.set(input);
        InputMap map = new InputMap(joint, wanted);
        return ranges(probes(map, input)).stream()
                .flatMap(range -> Branch.find(map, z -> distances(map, input, range, z)).stream())
                .toList();
    }

    private Stream<Optional<Marginal>> marginals(InputMap map, int input, Columns<Scores> z) {
        Columns<Slots> x = map.slots(z, joint.dimension());
        return IntStream.range(0, z.count()).mapToObj(s -> joint.marginalAt(input, other -> x.get(other)[s]));
    }

    /** The input's distributions at widely scattered values of those it is given. A count has both tails, and needs none. */
    private List<Marginal> probes(InputMap map, int input) {
        Marginal usual = joint.marginals().get(input);
        if (usual instanceof Stratified strata && strata.discrete() && !Double.isFinite(usual.upper())) {
            return List.of();
        }
        int[] earlier =
                IntStream.of(map.inputs()).filter(other -> other != input).toArray();
        Columns<Scores> wide = map.scoresOfOwn(
                Columns.of(map.variables().length, PROBES, k -> Vectors.times(SPREAD, new Seed(k).normals(PROBES))));
        return Stream.concat(
                        Stream.of(wide),
                        Scenarios.among(joint, earlier, of(earlier), RareEvent.FLOOR).stream()
                                .map(scenario -> scenario.given(new Columns<>(wide.values(), PROBES_IN_SCENARIO))))
                .flatMap(z -> marginals(map, input, z))
                .flatMap(Optional::stream)
                .filter(Stratified.class::isInstance)
                .distinct()
                .toList();
    }

    /** None if the strata keep their scores, or if their values move so that they cannot be told again. */
    private static List<Range> ranges(List<Marginal> probes) {
        if (probes.stream()
                .allMatch(own -> Arrays.equals(((Stratified) own).cuts(), ((Stratified) probes.get(0)).cuts()))) {
            return List.of();
        }
        List<Range> ranges = new ArrayList<>();
        for (Marginal own : probes) {
            for (Stratum stratum : Stratum.of(own, 0, RareEvent.FLOOR)) {
                Range range = new Range(
                        own.fromStandard(stratum.scoreAt(-EXTENT)), own.fromStandard(stratum.scoreAt(EXTENT)));
                // The tails lead to the outer components.
                boolean wanted = range.single() || Double.isFinite(stratum.to() - stratum.from());
                if (wanted && ranges.stream().noneMatch(other -> other.holds(range))) {
                    ranges.add(range);
                }
            }
            if (ranges.size() > Stratum.MOST_VALUES) {
                return List.of();
            }
        }
        return ranges;
    }

    private double[] distances(InputMap map, int input, Range range, Columns<Scores> z) {
        List<Optional<Marginal>> marginals = marginals(map, input, z).toList();
        return Vectors.of(
                z.count(),
                s -> marginals
                        .get(s)
                        .map(own -> new Stratum(
                                input,
                                own.toStandard(Math.nextDown(range.least())),
                                own.toStandard(Math.nextUp(range.most()))))
                        .filter(stratum -> stratum.from() < stratum.to())
                        .map(stratum -> stratum.distance(z.get(input)[s]))
                        .orElse(ABSENT));
    }
}
