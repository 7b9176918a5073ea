package io.sysrel.core.internal.check;

import io.sysrel.core.internal.design.Purpose;
import io.sysrel.core.internal.error.Goal;
import io.sysrel.core.internal.formula.Expression;
import io.sysrel.core.internal.numeric.Orthonormal;
import io.sysrel.core.internal.numeric.Seed;
import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.probability.ReliabilityIndex;
import io.sysrel.core.internal.rareevent.RareEvent;
import io.sysrel.core.internal.scenario.Scenario;
import io.sysrel.core.internal.scenario.Scenarios;
import io.sysrel.core.internal.scenario.Stratum;
import io.sysrel.core.internal.space.Rows;
import io.sysrel.core.internal.space.Space.Scores;
import io.sysrel.core.internal.space.Space.Standard;
import io.sysrel.core.internal.surrogate.piecewise.Response;
import io.sysrel.core.internal.system.ArgumentSampler;
import io.sysrel.core.internal.system.BlackBox;
import io.sysrel.core.internal.system.Call;
import io.sysrel.core.internal.system.Passed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ListSampler;

/**
 * Runs so far out that no half-space which matters is left without one. A mechanism that does not govern at the median,
 * or a scenario that one input switches on, may leave no trace in the safe domain. But it fails about a half-space, and
 * any run in that shows it.
 *
 * <p>A half-space matters if failure in it would add more than a negligible share to Pf, so where the system fails
 * already, less reach is needed. Both tails of every input must be reached, and 95% of all other directions. The
 * same holds within each value of a discrete input and each component of a mixture, out to what matters there.
 */
public final class HiddenModeCheck implements Check {
    /**
     * Runs lie at {@code sqrt(SPREAD d / ln(d + 1))} times the distance to be reached. Then about 2d of them surround it,
     * and a run's typical input is no further out than that distance. Further runs would be fewer, but crash more often.
     */
    private static final double SPREAD = 1.15;

    /** Where a run at that radius may crash, these shares of it are tried. */
    private static final double[] RADII = {1, 0.85, 0.72};

    /** New runs aim this much past the distance needed, so that a small change in Pf does not ask for more. */
    private static final double OVERSHOOT = 0.05;

    /** The share of a half-space that is now safe is measured on so many points, which lie from this far inside it. */
    private static final int SAFE_SHARE_POINTS = 12;

    private static final double INSIDE = 0.2;

    /** Each run is the best of so many starts, each moved this often to the middle of the short directions near it. */
    private static final int STARTS = 24;

    private static final int SHIFTS = 4;

    /** A scenario is searched if this share of it would matter. Of a rarer one, one run speaks for all. */
    private static final double WIDEST = 0.4;

    /** For each direction, the share of the half-space beyond a distance in which the system is now predicted safe. */
    private interface SafeShares {
        double[] beyond(List<double[]> directions, double distance);
    }

    /** What must be assumed where a point of the arguments cannot be traced back to the inputs. */
    private static final SafeShares ALL_SAFE = (directions, distance) -> Vectors.filled(directions.size(), 1);

    /** The runs must go this far along a unit vector. */
    private record Need(double[] direction, double distance) {
        boolean metBy(double[] point) {
            return Vectors.dot(point, direction) >= distance;
        }
    }

    /** The radius of runs that are to surround a distance; see {@link #SPREAD}. */
    private static double radius(double distance, int dimension) {
        return distance * Math.sqrt(Math.max(1, SPREAD * dimension / Math.log(dimension + 1.0))) + OVERSHOOT;
    }

    @Override
    public void apply(Subject subject, Coverage coverage) {
        BlackBox box = subject.box();
        double share = new Goal(subject.analysis().settings()).negligibleMode();
        double negligible =
                Math.max(RareEvent.FLOOR, share * subject.pf() / box.calls().size());
        for (int turn : Reach.distinctCalls(box)) {
            Call call = box.calls().get(turn);
            ArgumentSampler sampler = subject.posterior().sampler(call);
            int[] inputs = sampler.inputsOf(call.arguments()).inputs();
            for (Scenario scenario : Scenarios.cases(
                    subject.analysis().inputs(),
                    inputs,
                    sampler.branches(inputs, call.arguments()),
                    negligible / WIDEST,
                    mostCases(subject))) {
                BlackBox seen = box.seenBy(List.of(call), scenario, sampler);
                Reach within = new Reach(seen, 0, coverage.plannedInputs().filter(inside(seen, scenario, sampler)));
                search(
                        subject,
                        coverage,
                        within,
                        negligible / scenario.probability(),
                        scenario.probability(),
                        ALL_SAFE);
            }
            Reach reach = new Reach(box, turn, coverage.plannedInputs());
            boolean plain = call.arguments().stream()
                    .allMatch(argument -> argument instanceof Expression.Constant
                            || sampler.plainInput(argument).isPresent());
            search(
                    subject,
                    coverage,
                    reach,
                    negligible,
                    1,
                    plain ? (directions, distance) -> safeShares(subject, reach, directions, distance) : ALL_SAFE);
        }
    }

    /** Many values share their runs only while one smooth function without noise explains them all. */
    private static int mostCases(Subject subject) {
        return subject.emulator().responses().stream()
                        .allMatch(response -> response instanceof Response.Smooth smooth
                                && smooth.surrogate().noiseDeviation() == 0)
                ? Reach.MOST_CASES
                : Stratum.MOST_VALUES;
    }

    /** A run that could not have come about in a scenario tells nothing of it. */
    private static Predicate<double[]> inside(BlackBox seen, Scenario scenario, ArgumentSampler sampler) {
        Passed passed = seen.passed().get(0);
        int[] affected = sampler.affected(scenario, passed.call());
        return inputs -> IntStream.of(affected)
                .allMatch(i -> passed.marginals().get(i).lower() <= inputs[i]
                        && inputs[i] <= passed.marginals().get(i).upper());
    }

    /**
     * Asks for the runs that one view of the black box lacks.
     *
     * @param negligible the probability of a half-space that does not matter, given that view
     * @param probability of the view itself
     */
    private static void search(
            Subject subject, Coverage coverage, Reach reach, double negligible, double probability, SafeShares safe) {
        if (reach.dimension() == 0) {
            return;
        }
        double radius = radius(ReliabilityIndex.of(negligible), reach.dimension());
        Predicate<double[]> run = point -> {
            double[] inputs = reach.inputsAt(point);
            boolean asked = coverage.ask(inputs, Purpose.CHECK);
            if (asked) {
                reach.add(inputs);
            }
            return asked;
        };
        List<Need> tails = needs(reach, reach.axes(), negligible, safe);
        Rows<Standard> directions = reach.directions();
        int allowed = (int) (Reach.LEFT_SHORT * directions.size());
        List<Need> others = reach.dimension() == 1 ? List.of() : needs(reach, directions, negligible, safe);
        double untested =
                tails.stream().mapToDouble(need -> beyond(reach, need)).sum()
                        + others.stream()
                                .mapToDouble(need -> -beyond(reach, need))
                                .sorted()
                                .skip(allowed)
                                .map(p -> -p)
                                .findFirst()
                                .orElse(0);
        int before = coverage.wanted().size();
        reachTails(
                tails,
                others,
                radius,
                subject.analysis().seed("tails").and(subject.design().runs().size()),
                run);
        surround(
                others.stream()
                        .filter(need -> reach.along(need.direction()) < need.distance())
                        .toList(),
                allowed,
                radius,
                point -> coverage.runnable(reach.inputsAt(point)),
                run);
        coverage.leaveUntested(coverage.wanted().size() > before ? probability * untested : 0);
    }

    private static double beyond(Reach reach, Need need) {
        return ReliabilityIndex.probabilityBeyond(reach.along(need.direction()));
    }

    /** The directions in which the runs fall short. */
    private static List<Need> needs(Reach reach, Rows<Standard> directions, double negligible, SafeShares safe) {
        double distance = ReliabilityIndex.of(negligible);
        List<double[]> suspect = directions.stream()
                .filter(direction -> reach.along(direction) < distance)
                .toList();
        double[] safeShares = safe.beyond(suspect, distance);
        return IntStream.range(0, suspect.size())
                .mapToObj(k -> new Need(suspect.get(k), ReliabilityIndex.of(Math.min(0.5, negligible / safeShares[k]))))
                .filter(need -> reach.along(need.direction()) < need.distance())
                .toList();
    }

    private static double[] safeShares(Subject subject, Reach reach, List<double[]> directions, double distance) {
        int inputs = subject.analysis().inputs().dimension();
        double[] shares = new double[directions.size()];
        for (int k = 0; k < shares.length; k++) {
            double[] direction = directions.get(k);
            Rows<Scores> points = Rows.of(SAFE_SHARE_POINTS, s -> {
                Seed seed = subject.analysis().seed("half-spaces").and(s);
                double[] point = seed.normals(direction.length);
                // Beyond a plane at the distance h, the depth is about exponential with the mean 1 / h.
                double depth = distance - INSIDE - Math.log((s + 0.5) / SAFE_SHARE_POINTS) / Math.max(1, distance);
                Vectors.add(point, depth - Vectors.dot(point, direction), direction, point.length);
                double[] scores = seed.and(0).normals(inputs);
                reach.place(point, scores);
                return scores;
            });
            long safe = Arrays.stream(subject.posterior().system().whole().predictedAt(points.columns(inputs)))
                    .filter(margin -> margin > 0)
                    .count();
            // One more safe point is assumed, since so few cannot show a share to be zero.
            shares[k] = (safe + 1.0) / (SAFE_SHARE_POINTS + 1);
        }
        return shares;
    }

    /** Puts as many inputs in their tails at once as the radius allows, so that each run also serves other directions. */
    private static void reachTails(
            List<Need> tails, List<Need> others, double radius, Seed seed, Predicate<double[]> run) {
        List<Need> left = new ArrayList<>(tails);
        List<Need> open = new ArrayList<>(others);
        while (!left.isEmpty()) {
            List<double[]> options = new ArrayList<>();
            for (int start = 0; start < STARTS; start++) {
                List<Need> order = new ArrayList<>(left);
                ListSampler.shuffle(seed.and(left.size()).and(start).uniform(), order);
                options.add(stretched(shortestMeeting(order, radius), radius, open));
            }
            double[] best = options.stream()
                    .max(Comparator.<double[]>comparingLong(point -> met(left, point))
                            .thenComparingLong(point -> met(open, point)))
                    .orElseThrow();
            List<Need> served = left.stream().filter(need -> need.metBy(best)).toList();
            if (run.test(best)) {
                open.removeIf(need -> need.metBy(best));
            } else {
                // That run may crash, so each of its tails is tried alone, and given up if it may crash too.
                for (Need need : served) {
                    double[] alone = Vectors.times(need.distance() + OVERSHOOT, need.direction());
                    if (run.test(alone)) {
                        open.removeIf(other -> other.metBy(alone));
                    }
                }
            }
            left.removeAll(served);
        }
    }

    /** The point nearest the origin that meets the first need, and each further one that keeps it within the radius. */
    private static double[] shortestMeeting(List<Need> needs, double radius) {
        int d = needs.get(0).direction().length;
        Orthonormal span = new Orthonormal();
        double[] point = new double[d];
        for (Need need : needs) {
            double[] free = span.residual(need.direction());
            double lacking = need.distance() + OVERSHOOT - Vectors.dot(point, need.direction());
            double step = lacking / Vectors.dot(free, free);
            if (span.size() == 0 || (lacking > 0 && Vectors.dot(point, point) + step * lacking <= radius * radius)) {
                Vectors.add(point, step, free, d);
                span.add(need.direction(), 0);
            }
        }
        return point;
    }

    /** The point moved out to the radius if other directions are short, since it then reaches more of them. */
    private static double[] stretched(double[] point, double radius, List<Need> others) {
        return others.isEmpty() ? point : Vectors.times(Math.max(1, radius / Vectors.norm(point)), point);
    }

    private static long met(List<Need> needs, double[] point) {
        return needs.stream().filter(need -> need.metBy(point)).count();
    }

    /** Greedy set cover: each run is the one that meets most of the needs that are left. */
    private static void surround(
            List<Need> needs, int allowed, double radius, Predicate<double[]> runnable, Predicate<double[]> run) {
        List<Need> left = new ArrayList<>(needs);
        // Once begun, it goes a little past what is allowed, so that the next estimate of Pf does not begin it again.
        int enough = needs.size() > allowed ? allowed * 3 / 4 : allowed;
        while (left.size() > enough) {
            Optional<double[]> best = IntStream.range(0, Math.min(STARTS, left.size()))
                    .mapToObj(start -> middle(
                            left.get(start * left.size() / Math.min(STARTS, left.size()))
                                    .direction(),
                            left,
                            radius))
                    .flatMap(direction ->
                            Arrays.stream(RADII).mapToObj(share -> Vectors.times(share * radius, direction)))
                    .filter(point -> met(left, point) > 0 && runnable.test(point))
                    .min(Comparator.<double[]>comparingLong(point -> -met(left, point))
                            .thenComparingDouble(Vectors::norm));
            if (best.isEmpty() || !run.test(best.get())) {
                return;
            }
            left.removeIf(need -> need.metBy(best.get()));
        }
    }

    /** A unit vector moved to the middle of the needs that a run along it would nearly meet, as long as that meets more. */
    private static double[] middle(double[] start, List<Need> needs, double radius) {
        double[] best = start;
        double[] direction = start;
        for (int shift = 0; shift < SHIFTS; shift++) {
            double[] sum = direction.clone();
            for (Need need : needs) {
                if (radius * Vectors.dot(direction, need.direction())
                        >= need.distance() * (shift + SHIFTS) / (2 * SHIFTS - 1)) {
                    Vectors.add(sum, 1, need.direction(), sum.length);
                }
            }
            direction = Vectors.times(1 / Vectors.norm(sum), sum);
            if (met(needs, Vectors.times(radius, direction)) > met(needs, Vectors.times(radius, best))) {
                best = direction;
            }
        }
        return best;
    }
}
