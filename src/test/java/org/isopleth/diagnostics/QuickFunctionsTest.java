package org.isopleth.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
        double[] weights = {2, 3};
        for (double apart = 0; apart < 7.7; apart += 0.013) {
            assertThat(KernelOverlap.atLag(new double[][] {{0, apart}}, weights, 1) / Math.exp(-apart * apart / 4))
                    .isCloseTo(6, within(1e-10));
        }
        assertThat(KernelOverlap.atLag(new double[][] {{0, 3}, {4, 0}}, weights, 1))
                .isCloseTo(6 * Math.exp(-25 / 4.0), within(1e-12));
        for (double far : new double[] {7.8, 1e200, Double.POSITIVE_INFINITY, Double.NaN}) {
            assertThat(KernelOverlap.atLag(new double[][] {{0, far}}, weights, 1))
                    .isZero();
        }
    }

    @Test
    void aValueOnTheLimitIsAtOrBelowIt() {
        double[] values = {-Double.MAX_VALUE, -0.0, 0.0, Double.MIN_VALUE, Double.MAX_VALUE};
        assertThat(MeanErrors.atOrBelow(values, -0.0)).containsExactly(1, 1, 1, 0, 0);
        assertThat(MeanErrors.atOrBelow(values, -Double.MAX_VALUE)).containsExactly(1, 0, 0, 0, 0);
    }
}
