package io.sysrel.protocol.inspection;

import io.sysrel.core.internal.estimate.result.Findings;
import io.sysrel.core.internal.learning.iteration.Iteration;
import io.sysrel.core.internal.math.probability.ReliabilityIndex;
import io.sysrel.protocol.design.Target;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.marginal.Measurements;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.Verdicts;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says where few measurements hold a verdict back or cost reliability, and what more of them would gain. */
final class SampleSizeWarning {
    /** A gain in beta below this is not worth a word. */
    private static final double NOTABLE = 0.1;

    private SampleSizeWarning() {}

    static Optional<String> of(Problem problem, Iteration.Scored last) {
        Findings findings = last.findings();
        List<Findings.Allowance> allowances = findings == null ? List.of() : findings.allowances();
        Target target = problem.target();
        if (allowances.isEmpty()) {
            return Optional.empty();
        }
        Findings.Allowance now = allowances.get(0);
        List<String> unstated = inputs(problem, data -> data.predictive() == null);
        if (target != null
                && Verdicts.of(problem)
                        .orElseThrow()
                        .overturned(last.estimate().interval().upper(), now.upper())) {
            return Optional.of("The verdict is undecided, because " + String.join(", ", unstated)
                    + (unstated.size() == 1 ? " is" : " are") + " fitted to few values. Beta is "
                    + beta(last.estimate().pf())
                    + " with the fit taken as true, and " + beta(now.pf())
                    + " allowing for the size of the sample"
                    + (now.pf() <= target.probability() ? ", but may be as low as " + beta(now.upper()) : "")
                    + ". "
                    + gains(allowances)
                    + " In the fit, give predictive: true to allow for the sample, or predictive: false to accept the fit as true."
                    + (problem.vary() == null ? "" : " The curve and the size take it as true."));
        }
        if (target != null && !unstated.isEmpty() && problem.vary() != null) {
            return Optional.of("The curve and the size take the fit of " + String.join(", ", unstated)
                    + " as true. To allow for the size of the sample, give predictive: true in the fit.");
        }
        List<String> predictive = inputs(problem, data -> Objects.equals(data.predictive(), true));
        double gain = ReliabilityIndex.of(allowances.get(allowances.size() - 1).pf()) - ReliabilityIndex.of(now.pf());
        return predictive.isEmpty() || !(gain > NOTABLE)
                ? Optional.empty()
                : Optional.of("Pf allows for how few values " + String.join(", ", predictive)
                        + (predictive.size() == 1 ? " is" : " are") + " fitted to. " + gains(allowances));
    }

    private static List<String> inputs(Problem problem, Predicate<Measurements> wanted) {
        return problem.inputs().entrySet().stream()
                .filter(input -> input.getValue().measurements().stream().anyMatch(wanted))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String gains(List<Findings.Allowance> allowances) {
        return allowances.size() == 1
                ? "What more tests would gain could not be found."
                : allowances.stream()
                        .skip(1)
                        .map(more ->
                                beta(more.pf()) + " with " + Numbers.format(more.sampleFactor()) + " times as many")
                        .collect(Collectors.joining(
                                ", ", "If further tests scatter as these do, beta would be about ", "."));
    }

    private static String beta(double pf) {
        return pf <= 0
                ? "unbounded"
                : pf >= 1 ? "unknown" : String.format(Locale.ROOT, "%.2f", ReliabilityIndex.of(pf));
    }
}
