package io.sysrel.protocol.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.sysrel.core.internal.problem.statement.Statement;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.protocol.input.Numbers;
import io.sysrel.protocol.problem.PairDefinition.Family;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One block of dependent inputs as its author gave it: by one matrix, as a pair copula, or as the trees of a vine.
 *
 * @param copula a family of pair copulas, {@code c-vine} or {@code d-vine}
 * @param trees for each tree, one pair copula for all its edges or one for each
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Dependence(
        String copula,
        List<String> inputs,
        @Nullable List<List<Double>> correlation,
        @Nullable List<List<Double>> pearson,
        @Nullable List<List<Double>> spearman,
        @Nullable Double theta,
        @Nullable Double rho,
        @Nullable Double tau,
        @Nullable Double nu,
        @Nullable Integer rotation,
        @Nullable List<List<PairDefinition>> trees) {

    private static final int MOST_NAMED = 6;

    static final String C_VINE = "c-vine";
    static final String D_VINE = "d-vine";

    /** The block in a line of words. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        if (trees != null) {
            for (List<PairDefinition> tree : trees) {
                parts.add("tree " + (parts.size() + 1) + ": "
                        + tree.stream()
                                .map(pair -> (pair.family().word() + " " + pair.parameters()).strip())
                                .collect(Collectors.joining(" | ")));
            }
        }
        addMatrix(parts, "correlation", correlation);
        addMatrix(parts, "pearson", pearson);
        addMatrix(parts, "spearman", spearman);
        parts.add(new PairDefinition(Family.INDEPENDENT, theta, rho, tau, nu, rotation).parameters());
        parts.removeIf(String::isEmpty);
        return copula + " copula of " + String.join(", ", inputs) + " (" + String.join("; ", parts) + ")";
    }

    private static void addMatrix(List<String> parts, String name, @Nullable List<List<Double>> matrix) {
        if (matrix != null) {
            DoubleSummaryStatistics range = IntStream.range(0, matrix.size())
                    .boxed()
                    .flatMap(row -> matrix.get(row).stream().limit(row))
                    .collect(Collectors.summarizingDouble(Double::doubleValue));
            String least = range.getMin() < range.getMax() ? "from " + Numbers.format(range.getMin()) + " to " : "";
            parts.add(name + " " + least + Numbers.format(range.getMax()));
        }
    }

    /** A warning if its matrix had to be changed. */
    Optional<String> repair(JointDistribution independent) {
        double change = block().joining(independent).largestRepair();
        String names = inputs.size() > MOST_NAMED
                ? inputs.get(0) + " to " + inputs.get(inputs.size() - 1)
                : String.join(", ", inputs);
        String largest = String.format(Locale.ROOT, "%.2g", change);
        String warning =
                "The correlations of " + names + " could not all hold at once, as happens when they are rounded."
                        + " The nearest that can are used; the largest change is " + largest + ".";
        return change > 0 ? Optional.of(warning) : Optional.empty();
    }

    Statement.Block block() {
        return new Statement.Block(inputs, this::copulaOf, pearson != null);
    }

    private Copula copulaOf(JointDistribution independent) {
        if (trees != null) {
            var pairs = trees.stream()
                    .map(tree -> tree.stream().map(PairDefinition::toPair).toList())
                    .toList();
            return copula.equals(C_VINE) ? Copula.cVine(inputs.size(), pairs) : Copula.dVine(inputs.size(), pairs);
        }
        Family family = Family.valueOf(copula.toUpperCase(Locale.ROOT));
        if (family.elliptical()
                && Stream.of(correlation, pearson, spearman, rho, tau)
                                .filter(Objects::nonNull)
                                .count()
                        != 1) {
            throw new IllegalArgumentException("needs exactly one of correlation, "
                    + (family == Family.GAUSSIAN ? "pearson, spearman, " : "") + "rho and tau");
        }
        if (rotation != null && Stream.of(correlation, pearson, spearman).anyMatch(Objects::nonNull)) {
            throw new IllegalArgumentException("rotation cannot be given with a matrix");
        }
        if (pearson != null) {
            return Statement.Block.ofPearson(array(pearson), inputs, independent);
        }
        if (spearman != null) {
            return Statement.Block.ofSpearman(array(spearman), inputs, independent);
        }
        List<List<Double>> matrix = correlation != null ? correlation : family.elliptical() ? perfect() : null;
        if (matrix != null) {
            return family == Family.STUDENT
                    ? Copula.student(array(matrix), PairDefinition.requiredNu(nu))
                    : Copula.gaussian(array(matrix));
        }
        return Copula.of(new PairDefinition(family, theta, rho, tau, nu, rotation).toPair());
    }

    /** The matrix of a pair whose rho or tau is 1 or -1, which a pair copula cannot have; null for any other. */
    private @Nullable List<List<Double>> perfect() {
        Double given = rho != null ? rho : tau;
        return given == null || Math.abs(given) != 1 || rotation != null
                ? null
                : List.of(List.of(1.0, given), List.of(given, 1.0));
    }

    private static double[][] array(List<List<Double>> matrix) {
        return matrix.stream()
                .map(row -> row.stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
    }
}
