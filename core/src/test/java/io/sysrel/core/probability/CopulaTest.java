package io.sysrel.core.probability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class CopulaTest {

    private static final int SAMPLES = 20_000;

    /** Four standard errors of Kendall's tau under independence, where they are largest. */
    private static final double TAU_TOLERANCE = 4 * Math.sqrt(4.0 / 9 / SAMPLES);

    private static final double[][] MATRIX = {{1, 0.6, -0.3}, {0.6, 1, 0.2}, {-0.3, 0.2, 1}};

    @ParameterizedTest
    @CsvFileSource(resources = "conditionals.csv", numLinesToSkip = 1)
    void conditionalsMatchTheDerivativeOfTheCopula(String name, double first, double second, double conditional) {
        PairCopula pair = switch (name) {
            case "gumbel" -> PairCopula.gumbel(5);
            case "gumbel-tight" -> PairCopula.gumbel(63.3);
            case "clayton" -> PairCopula.clayton(3);
            case "frank" -> PairCopula.frank(12);
            case "frank-negative" -> PairCopula.frank(-4);
            default -> PairCopula.student(0.4, 2);
        };
        assertThat(pair.secondGivenFirst(first, second)).isCloseTo(conditional, within(1e-9));
        assertThat(pair.firstGivenSecond(second, first)).isCloseTo(conditional, within(1e-9));
        assertThat(pair.second(first, conditional)).isCloseTo(second, within(1e-9));
    }

    @Test
    void conditionalsRoundTripOutToFourteenSigma() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            double tau = trial < 6 ? 1e-6 : trial < 12 ? 0.99 : 0.99 * random.nextDouble();
            for (PairCopula family : families(tau, 1 + 30 * Math.pow(random.nextDouble(), 3))) {
                PairCopula pair = family.rotated(90 * random.nextInt(4));
                for (int i = 0; i < 30; i++) {
                    double first = 28 * random.nextDouble() - 14;
                    double w = 28 * random.nextDouble() - 14;
                    assertThat(pair.secondGivenFirst(first, pair.second(first, w)))
                            .as("tau %s at %s", tau, first)
                            .isCloseTo(w, within(1e-7));
                }
            }
        }
    }

    @Test
    void samplesHaveTheTauAskedForAndItsSignUnderRotation() {
        for (PairCopula pair : families(0.6, 4)) {
            for (int degrees = 0; degrees < 360; degrees += 90) {
                double[][] z = sample(Copula.of(pair.rotated(degrees)));
                assertThat(tau(z[0], z[1])).isCloseTo(degrees % 180 == 0 ? 0.6 : -0.6, within(TAU_TOLERANCE));
            }
        }
    }

    @Test
    void aQuarterTurnMirrorsTheFirstInput() {
        // Clayton's inputs are low together, so with the first mirrored, a high first pins the second low.
        PairCopula turned = PairCopula.clayton(3).rotated(90);
        assertThat(turned.second(5, 0)).isCloseTo(-5, within(0.1));
        assertThat(PairCopula.clayton(3).rotated(270).second(-5, 0)).isCloseTo(5, within(0.1));
    }

    @Test
    void theTowersVinesHaveThePublishedRangesOfTau() {
        assertTauRange(PairCopula.gumbel(5), 0.80, 0.93);
        assertTauRange(PairCopula.student(0.4, 2), 0.17, 0.36);
    }

    @Test
    void gaussianVinesEqualTheGaussianCopulaOfTheirPartialCorrelations() {
        double[][] r = {{1, .5, .3, -.2}, {.5, 1, .4, .1}, {.3, .4, 1, .6}, {-.2, .1, .6, 1}};
        for (boolean canonical : new boolean[] {true, false}) {
            List<List<PairCopula>> trees = new ArrayList<>();
            for (int t = 0; t < 3; t++) {
                trees.add(new ArrayList<>());
                for (int e = 0; e < 3 - t; e++) {
                    int[] given = (canonical ? IntStream.range(0, t) : IntStream.range(e + 1, e + t + 1)).toArray();
                    trees.get(t).add(PairCopula.gaussian(partial(r, canonical ? t : e, t + e + 1, given)));
                }
            }
            double[] u = {0.3, -1.2, 2.5, 0.8};
            assertThat(joint(canonical ? Copula.cVine(4, trees) : Copula.dVine(4, trees))
                            .toPhysical(u))
                    .containsExactly(joint(Copula.gaussian(r)).toPhysical(u), within(1e-12));
        }
    }

    @Test
    void studentsCopulaEqualsItsVine() {
        double given = partial(MATRIX, 1, 2, new int[] {0});
        Copula vine = Copula.cVine(
                3,
                List.of(
                        List.of(PairCopula.student(0.6, 4), PairCopula.student(-0.3, 4)),
                        List.of(PairCopula.student(given, 5))));
        double[] u = {-8, 1.2, 6};
        assertThat(joint(Copula.student(MATRIX, 4)).toPhysical(u))
                .containsExactly(joint(vine).toPhysical(u), within(1e-9));
    }

    @Test
    void rosenblattMapsRoundTrip() {
        List<List<PairCopula>> trees = List.of(
                families(0.5, 3).stream().map(pair -> pair.rotated(90)).toList(),
                List.of(PairCopula.gumbel(2).rotated(270)),
                List.of(PairCopula.clayton(1)));
        Random random = new Random(2);
        for (Copula copula : List.of(
                Copula.cVine(6, trees), Copula.dVine(6, trees), Copula.student(MATRIX, 2), Copula.gaussian(MATRIX))) {
            JointDistribution joint = joint(copula);
            for (int i = 0; i < 100; i++) {
                double[] u = random.doubles(copula.dimension(), -4, 4).toArray();
                u[i % u.length] = i % 2 == 0 ? 8 : -8;
                assertThat(joint.toStandard(joint.toPhysical(u))).containsExactly(u, within(1e-6));
            }
        }
    }

    @Test
    void pearsonAndSpearmanMatchTheirClosedForms() {
        double[][] wanted = {{1, 0.5}, {0.5, 1}};
        Copula nataf =
                Copula.gaussianOfPearson(wanted, List.of(Marginals.lognormal(0, 1), Marginals.lognormal(2, 0.5)));
        double exact = Math.log1p(0.5 * Math.sqrt(Math.expm1(1) * Math.expm1(0.25))) / 0.5;
        assertThat(joint(nataf).toPhysical(new double[] {1, 0})[1]).isCloseTo(exact, within(1e-10));
        Copula uniform = Copula.gaussianOfPearson(wanted, List.of(Marginals.uniform(0, 1), Marginals.uniform(3, 9)));
        assertThat(joint(uniform).toPhysical(new double[] {1, 0}))
                .containsExactly(
                        joint(Copula.gaussianOfSpearman(wanted)).toPhysical(new double[] {1, 0}), within(1e-10));
    }

    @Test
    void refusesCorrelationsThatCannotHold() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Copula.gaussian(new double[][] {{1, .9, -.9}, {.9, 1, .9}, {-.9, .9, 1}}))
                .withMessageContaining("not positive definite");
        Marginal wide = Marginals.lognormal(0, 1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Copula.gaussianOfPearson(new double[][] {{1, -.5}, {-.5, 1}}, List.of(wide, wide)))
                .withMessageContaining("between -0.3679 and 1.0000");
    }

    private static void assertTauRange(PairCopula pair, double least, double most) {
        double[][] z = sample(Copula.cVine(7, List.of(List.of(pair), List.of(pair))));
        var taus = IntStream.range(0, 49)
                .filter(k -> k / 7 < k % 7)
                .mapToDouble(k -> tau(z[k / 7], z[k % 7]))
                .summaryStatistics();
        assertThat(taus.getMin()).isCloseTo(least, within(TAU_TOLERANCE));
        assertThat(taus.getMax()).isCloseTo(most, within(TAU_TOLERANCE));
    }

    private static List<PairCopula> families(double tau, double nu) {
        return List.of(
                PairCopula.gaussianOfTau(tau),
                PairCopula.studentOfTau(tau, nu),
                PairCopula.gumbelOfTau(tau),
                PairCopula.claytonOfTau(tau),
                PairCopula.frankOfTau(tau));
    }

    private static double partial(double[][] r, int i, int j, int[] given) {
        if (given.length == 0) {
            return r[i][j];
        }
        int[] rest = Arrays.copyOfRange(given, 1, given.length);
        double a = partial(r, i, given[0], rest);
        double b = partial(r, j, given[0], rest);
        return (partial(r, i, j, rest) - a * b) / Math.sqrt((1 - a * a) * (1 - b * b));
    }

    private static JointDistribution joint(Copula copula) {
        List<String> names =
                IntStream.range(0, copula.dimension()).mapToObj(k -> "x" + k).toList();
        JointDistribution.Builder builder = JointDistribution.builder();
        names.forEach(name -> builder.input(name, Marginals.normal(0, 1)));
        return builder.dependence(copula, names).build();
    }

    private static double[][] sample(Copula copula) {
        Random random = new Random(3);
        double[][] u = new double[copula.dimension()][SAMPLES];
        Arrays.stream(u).forEach(column -> Arrays.setAll(column, i -> random.nextGaussian()));
        double[][] z = new double[u.length][SAMPLES];
        joint(copula).toScores(u, z, SAMPLES);
        return z;
    }

    /** Kendall's tau without ties, counting concordant pairs in a Fenwick tree of ranks. */
    private static double tau(double[] a, double[] b) {
        double[] sorted = b.clone();
        Arrays.sort(sorted);
        int[] counts = new int[SAMPLES + 1];
        long concordant = 0;
        for (int i : IntStream.range(0, SAMPLES)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> a[k]))
                .toList()) {
            int rank = Arrays.binarySearch(sorted, b[i]) + 1;
            for (int k = rank; k > 0; k -= k & -k) {
                concordant += counts[k];
            }
            for (int k = rank; k <= SAMPLES; k += k & -k) {
                counts[k]++;
            }
        }
        return 4.0 * concordant / SAMPLES / (SAMPLES - 1) - 1;
    }
}
