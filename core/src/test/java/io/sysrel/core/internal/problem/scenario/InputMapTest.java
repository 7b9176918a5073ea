package io.sysrel.core.internal.problem.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.math.space.Columns;
import io.sysrel.core.internal.math.space.Rows;
import io.sysrel.core.internal.math.space.Space.Slots;
import io.sysrel.core.internal.math.space.Space.Standard;
import io.sysrel.core.probability.Copula;
import io.sysrel.core.probability.JointDistribution;
import io.sysrel.core.probability.Marginals;
import io.sysrel.core.probability.PairCopula;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class InputMapTest {
    private static final JointDistribution INPUTS = JointDistribution.builder()
            .input("free", Marginals.normal(0, 1))
            .input("first", Marginals.normal(10, 2))
            .input("second", Marginals.lognormal(0, 0.5))
            .input("third", List.of("second"), x -> Marginals.normal(x[0], 3))
            .input("fourth", List.of("third"), x -> Marginals.normal(x[0], 1))
            .dependence(Copula.of(PairCopula.gaussian(0.6)), List.of("first", "second"))
            .build();

    private static InputMap of(int input) {
        BitSet wanted = new BitSet();
        wanted.set(input);
        return new InputMap(INPUTS, wanted);
    }

    @Test
    void anInputNeedsTheVariablesBeforeItInItsCopulaAndNoneAfter() {
        assertThat(of(0).variables()).containsExactly(0);
        assertThat(of(1).variables()).containsExactly(1);
        assertThat(of(2).variables()).containsExactly(1, 2);
        assertThat(of(2).inputs()).containsExactly(2);
    }

    @Test
    void aConditionalInputNeedsAllThatItIsGivenHoweverIndirectly() {
        assertThat(InputMap.conditional(INPUTS).stream()).containsExactly(3, 4);
        assertThat(of(4).inputs()).containsExactly(2, 3, 4);
        assertThat(of(4).variables()).containsExactly(1, 2, 3, 4);
    }

    @Test
    void itsValuesAreThoseOfTheRosenblattTransform() {
        InputMap map = of(3);
        Columns<Slots> x = map.slots(
                map.scoresOfOwn(Rows.<Standard>single(new double[] {1, -2, 0.5}).columns(3)), 5);
        double second = Math.exp(0.5 * (0.6 * 1 + 0.8 * -2));
        assertThat(x.get(2)[0]).isCloseTo(second, within(1e-9));
        assertThat(x.get(3)[0]).isCloseTo(second + 3 * 0.5, within(1e-9));
    }
}
