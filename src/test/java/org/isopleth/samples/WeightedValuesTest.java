package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.unweighted;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightedValuesTest {
    private static final double[] VALUES = {1, 2, 5};
    private static final double[] WEIGHTS = {1, 2, 1};

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-300, 1e-30, 1e30, 1e300})
    void findsMomentsAtAnyScale(double scale) {
        WeightedValues column = WeightedValues.of(map(VALUES, x -> x * scale), WEIGHTS);

        assertThat(column.mean() / scale).isCloseTo(2.5, within(1e-14));
        assertThat(column.sd() / scale).isCloseTo(1.5, within(1e-14));
        assertThat(column.isConstant()).isFalse();
    }

    @Test
    void losesNothingToALargeMean() {
        assertThat(WeightedValues.of(map(VALUES, x -> x + 1e12), WEIGHTS).sd()).isCloseTo(1.5, within(1e-12));
    }

    @Test
    void standardisesValuesWhoseDifferenceOverflows() {
        WeightedValues column = WeightedValues.of(new double[] {-1.7e308, 1.7e308}, new double[] {0.1, 0.9});

        assertThat(column.standardised(0)).isCloseTo(-3, within(1e-12));
    }

    @Test
    void countsRoundingAsConstant() {
        assertThat(unweighted(1e-27, 1e-27 * (1 + 1e-13)).isConstant()).isTrue();
        assertThat(unweighted(1e-27, 1e-27 * (1 + 1e-11)).isConstant()).isFalse();
        assertThat(unweighted(0, 0).isConstant()).isTrue();
    }

    @Test
    void leavesOutRowsWithNoFiniteValue() {
        double[] values = {Double.NaN, 1, Double.NEGATIVE_INFINITY, 3};
        WeightedValues column = WeightedValues.ofFinite(values, filled(4, 1)).orElseThrow();

        assertThat(column.missing()).isEqualTo(2);
        assertThat(new double[] {column.mean(), column.sd(), column.min(), column.max()})
                .containsExactly(2, 1, 1, 3);
        assertThat(column.weightsSharedWith(unweighted(1, 2, 3, 4))).containsExactly(0, 1, 0, 1);
        assertThat(WeightedValues.ofFinite(values, new double[] {1, 0, 1, 0})).isEmpty();
    }

    @Test
    void includesBothEndsOfAnInterval() {
        assertThat(WeightedValues.of(VALUES, WEIGHTS).fractionBetween(2, 5)).isEqualTo(0.75);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e-310, 1e300})
    void theFractionInAnIntervalCountsBothEnds(double scale) {
        var random = new SplittableRandom(2);
        double[] values =
                random.ints(3000, -400, 400).mapToDouble(k -> scale * k * k * k).toArray();
        double[] weights = random.ints(3000, 0, 4).asDoubleStream().toArray();
        WeightedValues column = WeightedValues.of(values, weights);
        double[] ends = {
            Double.NEGATIVE_INFINITY,
            column.min(),
            values[0],
            values[1],
            0,
            values[2],
            column.max(),
            Double.POSITIVE_INFINITY
        };
        for (double from : ends) {
            for (double to : ends) {
                double inside = IntStream.range(0, 3000)
                        .filter(row -> values[row] >= from && values[row] <= to)
                        .mapToDouble(row -> weights[row])
                        .sum();
                assertThat(column.fractionBetween(from, to)).isEqualTo(inside / column.total());
            }
        }
    }
}
