package io.sysrel.core.internal.question;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sysrel.core.internal.problem.domain.Range;
import java.util.List;
import org.junit.jupiter.api.Test;

class CrossingsTest {
    private static final List<Double> PLACES = List.of(-2.5, -1.25, 0.0, 1.25, 2.5);

    @Test
    void eachCrossingIsFoundTheNearestFirst() {
        Crossings curve = new Crossings(place -> 6 - place * place, 3, Range.END);
        assertThat(curve.among(PLACES, 1, 4).stream()
                        .mapToDouble(Crossings.Crossing::place)
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(3), -Math.sqrt(3)}, within(0.01));
        assertThat(curve.among(PLACES, -1, 1))
                .singleElement()
                .matches(crossing -> crossing.slope() > 0 && crossing.leap() == null);
    }

    @Test
    void aLeapIsBracketedFromTheSideThatMeetsTheTarget() {
        Crossings.Crossing crossing = new Crossings(place -> place < 0.7 ? 2 : 4, 3, Range.END)
                .among(PLACES, 0, 4)
                .get(0);
        assertThat(crossing.place()).isBetween(0.7, 0.7 + 1e-8);
        assertThat(crossing.leap()).isBetween(0.7 - 1e-8, 0.7);
    }

    @Test
    void aLevelIsFollowedToWhereItIsReachedOrElseToTheEnd() {
        Crossings curve = new Crossings(place -> 3 - place / 2, 3, Range.END);
        Crossings.Crossing crossing = curve.among(PLACES, 0, 4).get(0);
        assertThat(curve.reaching(crossing, 3, 3.4)).isCloseTo(-0.8, within(1e-9));
        assertThat(curve.reaching(crossing, 3, 1)).isEqualTo(2.5);
    }
}
