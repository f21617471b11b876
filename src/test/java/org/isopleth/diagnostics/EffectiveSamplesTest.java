package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.repeated;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EffectiveSamplesTest {
    private static final int ROWS = 4000;
    private static final double[] X = gaussian(1, ROWS);
    private static final double[] Y = correlatedWith(X, 2, 0.7);

    /** The mean overlap of the kernels of two unrelated Gaussian rows, for widths of 0.2 in 1D and 0.3 in 2D. */
    private static final double CHANCE_1D = 1 / Math.sqrt(1 + 1 / 0.04);

    private static final double CHANCE_2D = 1 / (1 + 1 / 0.09);

    /** Copies overlap fully, but the overlap that any two rows have by chance is subtracted. */
    private static double worthOfCopies(double[] copies, double chanceOverlap) {
        double rows = Arrays.stream(copies).sum();
        double pairs = Arrays.stream(copies).map(count -> count * (count - 1)).sum();
        return rows * rows / (rows + pairs * (1 - chanceOverlap));
    }

    private static void assertWorthOfCopies(double[] copies) {
        double[] x = copied(X, copies);
        Analysis analysis = ToyRun.of(x, copied(Y, copies)).chains(x.length).analyse("use_effective_samples_2D=T");

        assertThat(analysis.density("x").effectiveSamples())
                .isCloseTo(worthOfCopies(copies, CHANCE_1D), withinPercentage(5));
        assertThat(analysis.densities2D().of("x", "y").effectiveSamples())
                .isCloseTo(worthOfCopies(copies, CHANCE_2D), withinPercentage(5));
    }

    private static double[] copied(double[] values, double[] copies) {
        return joined(IntStream.range(0, ROWS)
                .mapToObj(row -> filled((int) copies[row], values[row]))
                .toArray(double[][]::new));
    }

    @Test
    void countsUnequalWeightsAsFewerSamples() {
        assertThat(EffectiveSamples.ofIndependent(new double[] {1, 0, 1, 2})).isCloseTo(16.0 / 6, within(1e-15));
    }

    /** Forty copies reach past the lags that are summed one by one. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 40})
    void gainsLittleFromDuplicatedRows(int times) {
        assertWorthOfCopies(filled(ROWS, times));
    }

    @Test
    void gainsLittleFromSplittingWeightsOverRows() {
        double[] weights = Draws.of(3, ROWS, random -> random.nextInt(1, 6));

        assertThat(ToyRun.of(X)
                        .weights(weights)
                        .chains(ROWS)
                        .analyse()
                        .density("x")
                        .effectiveSamples())
                .isCloseTo(worthOfCopies(weights, 0), withinPercentage(1));
        assertWorthOfCopies(weights);
    }

    @Test
    void givesAKernelMoreSamplesThanAMean() {
        Analysis analysis =
                ToyRun.of(autoregressive(4, 50_000, 0.95)).chains(50_000).analyse();

        assertThat(analysis.density("x").effectiveSamples())
                .isBetween(2 * analysis.effectiveSizes().correlation("x").effectiveSamples(), 25_000.0);
    }

    @Test
    void stillSeesDuplicatesBesideAnOutlierThatCarriesOffTheMean() {
        double[] values = changed(repeated(X, 3), -1e30, 17);

        assertThat(ToyRun.of(values)
                        .chains(values.length)
                        .analyse()
                        .density("x")
                        .effectiveSamples())
                .isCloseTo(worthOfCopies(filled(ROWS, 3), CHANCE_1D), withinPercentage(5));
    }
}
