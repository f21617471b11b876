package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.isopleth.numerics.NormalQuantiles;
import org.isopleth.samples.Draws;
import org.junit.jupiter.api.Test;

class QuickFunctionsTest {
    @Test
    void normalQuantilesAreThoseFoundInFull() {
        var quick = new NormalQuantiles();
        double worst = 0;
        for (int rank = 0; rank < 200_000; rank++) {
            double fraction = (rank + 0.5) / 200_000;
            worst = Math.max(worst, Math.abs(quick.at(fraction) - Draws.gaussianQuantile(fraction)));
        }
        assertThat(worst).isLessThan(1e-11);
    }

    @Test
    void theOverlapIsAGaussianOfTheDistanceAndNothingFarAway() {
        for (double apart = 0; apart < 12; apart += 0.013) {
            assertThat(overlap(new double[] {0, apart})).isCloseTo(6 * Math.exp(-apart * apart), within(6e-9));
        }
        assertThat(overlap(new double[] {0, 0.3}, new double[] {0.4, 0})).isCloseTo(6 * Math.exp(-0.25), within(6e-9));
        assertThat(overlap(new double[] {0, 1e200})).isZero();
    }

    private static double overlap(double[]... coordinates) {
        return new KernelOverlap(coordinates, 0.5, new double[] {2, 3}).atLags(1)[0];
    }

    @Test
    void overlapsAtSeveralLagsAreTheSumsOverAllPairs() {
        var random = new SplittableRandom(3);
        double[] values = random.doubles(1500, 0, 5).toArray();
        double[] weights = random.doubles(1500).toArray();
        int[] lags = {1, 402, 1100, 1499};
        double[] sums = new KernelOverlap(new double[][] {values}, 0.5, weights).atLags(lags);
        for (int k = 0; k < lags.length; k++) {
            int lag = lags[k];
            double expected = IntStream.range(lag, 1500)
                    .mapToDouble(row ->
                            weights[row] * weights[row - lag] * Math.exp(-Math.pow(values[row] - values[row - lag], 2)))
                    .sum();
            assertThat(sums[k]).isCloseTo(expected, within(1e-7));
        }
    }

    @Test
    void aValueOnTheLimitIsAtOrBelowIt() {
        double[] values = {-Double.MAX_VALUE, -0.0, 0.0, Double.MIN_VALUE, Double.MAX_VALUE};
        assertThat(MeanErrors.atOrBelow(values, -0.0)).containsExactly(1, 1, 1, 0, 0);
        assertThat(MeanErrors.atOrBelow(values, -Double.MAX_VALUE)).containsExactly(1, 0, 0, 0, 0);
    }
}
