package org.isopleth.diagnostics.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.samples.StepWeight;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SeriesTest {
    @ParameterizedTest
    @CsvSource({"6, 5", "12, 700", "24, 1025", "64, 40", "256, 3000"})
    void laggedSumsAreThoseOfTheDefinition(int lags, int length) {
        double[] terms = new SplittableRandom(length).doubles(length, -1, 1).toArray();
        LaggedSums sums = new LaggedSums(lags);
        int[] next = {0};
        sums.add(
                (chunk, count) -> {
                    System.arraycopy(terms, next[0], chunk, 0, count);
                    next[0] += count;
                },
                length);
        double[] expected = new double[lags];
        Arrays.setAll(
                expected,
                lag -> IntStream.range(lag, length)
                        .mapToDouble(k -> terms[k] * terms[k - lag])
                        .sum());
        assertThat(sums.sums()).containsExactly(expected, within(1e-10));
    }

    /** The limits include one twice, one on tied values, and one beyond each end. */
    @ParameterizedTest
    @CsvSource({"true, 1, 256", "true, 3, 12", "true, 140, 12", "false, 1, 4096", "false, 7, 24", "false, 1, 6"})
    void anIndicatorHasTheSumsOfItsValuesInEachRow(boolean whole, double cellSteps, int lags) {
        var random = new SplittableRandom(lags);
        double[] values = new double[2500];
        double[] weights = new double[values.length];
        double level = 0;
        for (int row = 0; row < values.length; row++) {
            level = 0.9 * level + random.nextGaussian();
            values[row] = Math.rint(4 * level) / 4;
            weights[row] = whole ? random.nextInt(6) : random.nextExponential();
        }
        double[] limits = {-99, -4, 0, 0, 0.1, 3.5, 99};
        for (ChainSegment half : ChainSegment.halvesOf(weights, 300, values.length, new StepWeight(1, whole))) {
            IndicatorSeries[] indicators = IndicatorSeries.of(half, values, limits);
            for (int k = 0; k < limits.length; k++) {
                double limit = limits[k];
                RowSeries rows = RowSeries.of(
                        half,
                        Arrays.stream(values)
                                .map(value -> value <= limit ? 1 : 0)
                                .toArray());
                assertThat(indicators[k].mean()).isCloseTo(rows.mean(), within(1e-12));
                assertThat(indicators[k].squares()).isCloseTo(rows.squares(), within(1e-9));
                assertThat(sumsOf(indicators[k], cellSteps, lags))
                        .containsExactly(sumsOf(rows, cellSteps, lags), within(1e-7));
            }
        }
    }

    private static double[] sumsOf(SegmentSeries series, double cellSteps, int lags) {
        LaggedSums sums = new LaggedSums(lags);
        series.addCells(sums, cellSteps);
        return sums.sums();
    }
}
