package io.sysrel.core.internal.problem.scenario;

import io.sysrel.core.probability.JointDistribution;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists the scenarios of some inputs. */
public final class Scenarios {
    /** Of the scenarios in which several inputs are away from their likeliest strata, only so many are listed. */
    private static final int MOST_COMBINED = 64;

    private Scenarios() {}

    private static List<List<Stratum>> byInput(JointDistribution joint, int[] inputs, double negligible) {
        return IntStream.of(inputs)
                .mapToObj(input -> Stratum.of(joint.marginals().get(input), input, negligible))
                .filter(strata -> strata.size() > 1)
                .toList();
    }

    /** Each stratum of each of these inputs; the likeliest in which several are away from their likeliest at once; each branch. */
    public static List<Scenario> among(
            JointDistribution joint, int[] inputs, List<Branch> branches, double negligible) {
        List<List<Stratum>> byInput = byInput(joint, inputs, negligible);
        List<Scenario> scenarios = new ArrayList<>(singles(joint, byInput));
        List<Scenario> combined = List.of();
        List<Scenario> earlier = new ArrayList<>();
        for (List<Stratum> strata : byInput) {
            List<Stratum> unusual = strata.stream()
                    .sorted(Comparator.comparingDouble(Stratum::probability).reversed())
                    .skip(1)
                    .toList();
            List<Scenario> longer = extended(
                    joint, Stream.concat(earlier.stream(), combined.stream()).toList(), unusual, negligible);
            combined = likeliest(Stream.concat(combined.stream(), longer.stream()));
            earlier = likeliest(Stream.concat(earlier.stream(), singles(joint, List.of(unusual)).stream()));
        }
        scenarios.addAll(combined);
        scenarios.addAll(singles(
                joint,
                IntStream.of(inputs)
                        .mapToObj(input -> Stratum.dips(joint.marginals().get(input), input, negligible))
                        .toList()));
        scenarios.addAll(alone(branches, negligible));
        return scenarios;
    }

    /** The cases of these inputs' strata, and each branch if those are at most so many. */
    public static List<Scenario> cases(
            JointDistribution joint, int[] inputs, List<Branch> branches, double negligible, int most) {
        List<Scenario> alone = alone(branches, negligible);
        return Stream.concat(
                        cases(joint, inputs, negligible, most).stream(),
                        alone.size() > most ? Stream.empty() : alone.stream())
                .toList();
    }

    private static List<Scenario> alone(List<Branch> branches, double negligible) {
        return branches.stream()
                .filter(branch -> branch.probability() >= negligible)
                .map(branch -> new Scenario(List.of(branch), branch.probability()))
                .toList();
    }

    /** All combinations of these inputs' strata, if they are at most so many; else each stratum of an input with so few. */
    private static List<Scenario> cases(JointDistribution joint, int[] inputs, double negligible, int most) {
        List<List<Stratum>> few = byInput(joint, inputs, negligible).stream()
                .filter(strata -> strata.size() <= most)
                .toList();
        List<Scenario> all = List.of(Scenario.ALWAYS);
        for (List<Stratum> strata : few) {
            all = extended(joint, all, strata, negligible);
            if (all.size() > most) {
                return singles(joint, few);
            }
        }
        return few.isEmpty() ? List.of() : all;
    }

    private static List<Scenario> likeliest(Stream<Scenario> scenarios) {
        return scenarios
                .sorted(Comparator.comparingDouble(Scenario::probability).reversed())
                .limit(MOST_COMBINED)
                .toList();
    }

    private static List<Scenario> singles(JointDistribution joint, List<List<Stratum>> byInput) {
        return byInput.stream()
                .flatMap(List::stream)
                .map(stratum -> of(joint, List.of(stratum)))
                .toList();
    }

    private static List<Scenario> extended(
            JointDistribution joint, List<Scenario> scenarios, List<Stratum> strata, double negligible) {
        return scenarios.stream()
                .flatMap(scenario -> strata.stream()
                        .map(next -> of(
                                joint,
                                Stream.concat(scenario.conditions().stream(), Stream.of(next))
                                        .toList())))
                .filter(scenario -> scenario.probability() >= negligible)
                .toList();
    }

    private static Scenario of(JointDistribution joint, List<Condition> strata) {
        Map<Integer, Double> byBlock = new TreeMap<>();
        strata.forEach(stratum -> byBlock.merge(blockOf(joint, stratum.inputs()[0]), stratum.probability(), Math::min));
        return new Scenario(strata, byBlock.values().stream().reduce(1.0, (a, b) -> a * b));
    }

    /** The first input of the copula that joins this one, or itself. */
    public static int blockOf(JointDistribution joint, int input) {
        return joint.blocks().stream()
                .filter(block -> IntStream.of(block).anyMatch(member -> member == input))
                .mapToInt(block -> block[0])
                .findFirst()
                .orElse(input);
    }
}
