package io.sysrel.core.internal.problem.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RangeTest {
    @Test
    void scoresRiseEvenlyOrByRatiosOverADecade() {
        assertThat(Range.between(2, 4, 0).valueAt(0)).isEqualTo(3);
        assertThat(Range.between(1, 100, 0).valueAt(0)).isCloseTo(10, within(1e-12));
        assertThat(Range.between(1, 100, 0).scoreOf(1000)).isCloseTo(2 * Range.END, within(1e-12));
        assertThat(Range.between(2, 4, 0).valueAt(9)).isEqualTo(4);
    }

    @Test
    void marksAreFreeOfRoundOffAndAreMetExactly() {
        Range range = Range.between(0.5, 0.1, 5);
        assertThat(range.marks()).containsExactly(0.1, 0.2, 0.3, 0.4, 0.5);
        assertThat(range.marks()).allMatch(mark -> range.valueAt(range.scoreOf(mark)) == mark);
    }

    @Test
    void aCatalogueHasNoValuesBetweenItsMarks() {
        Range range = Range.over(List.of(8.0, 4.0, 5.0), true);
        assertThat(range.valueAt(range.scoreOf(6.4))).isEqualTo(5);
        assertThat(range.contains(6.4)).isFalse();
        assertThat(range.scanned()).containsExactly(4.0, 5.0, 8.0);
    }

    @Test
    void wideGapsBetweenMarksAreScannedToo() {
        assertThat(Range.over(List.of(0.0, 1.2, 8.0), false).scanned())
                .containsExactly(0.0, 1.2, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0);
    }
}
