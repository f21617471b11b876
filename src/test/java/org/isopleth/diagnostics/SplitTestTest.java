package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.uniform;
import static org.isopleth.samples.Draws.unweighted;

import org.isopleth.samples.WeightedValues;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitTestTest {
    @Test
    void measuresHowFarThePartsLimitsLieFromThoseOfTheWhole() {
        // Halves of U(0, 1) each share one limit with the whole to within 0.0125, and miss the other by 0.4875.
        SplitTest split =
                SplitTest.of(unweighted(noiseless(10_000, p -> p)), 2, 0.95).orElseThrow();
        double expected = Math.sqrt((0.0125 * 0.0125 + 0.4875 * 0.4875) / 2 * 12);

        assertThat(new double[] {split.upper(), split.lower()}).containsExactly(filled(2, expected), within(1e-3));
    }

    @Test
    void cutsByWeightAndTellsTheTwoLimitsApart() {
        WeightedValues column = WeightedValues.of(
                joined(uniform(1, 2000), map(uniform(2, 8000), u -> 2 * u)),
                joined(filled(2000, 1), filled(8000, 0.25)));
        SplitTest split = SplitTest.of(column, 2, 0.95).orElseThrow();

        assertThat(split.upper() * column.sd()).isCloseTo(Math.hypot(0.925, 0.05) / Math.sqrt(2), within(0.02));
        assertThat(split.lower()).isLessThan(0.05);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void isSmallForAStationaryChain(int parts) {
        SplitTest split =
                SplitTest.of(unweighted(gaussian(1, 40_000)), parts, 0.95).orElseThrow();

        assertThat(Math.max(split.upper(), split.lower())).isStrictlyBetween(0.0, 0.06);
    }

    @Test
    void hasNoAnswerWhenOneRowOutweighsAPart() {
        assertThat(SplitTest.of(WeightedValues.of(new double[] {1, 2, 3}, new double[] {0.01, 1, 0.01}), 4, 0.95))
                .isEmpty();
    }
}
