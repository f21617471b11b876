package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BandwidthTest {
    private static final int ROWS = 100_000;
    private static final double[] X = gaussian(1, ROWS);
    private static final String PLAIN = "mult_bias_correction_order=0";

    @Test
    void findsTheOptimumForAGaussian() {
        assertThat(ToyRun.of(X).analyse(PLAIN).density("x").bandwidth())
                .isCloseTo(Math.pow(4.0 / 3 / ROWS, 0.2), withinPercentage(6));
    }

    @Test
    void followsTheWidthOfTheModesRatherThanTheirDistance() {
        double[] twoModes = combine(1, X, 20, map(uniform(2, ROWS), Math::rint));

        assertThat(ToyRun.of(twoModes).analyse(PLAIN).density("x").bandwidth())
                .isCloseTo(Math.pow(8.0 / 3 / ROWS, 0.2), withinPercentage(6));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 9", "2, 1, 13", "0, 2, 9"})
    void widensForAHigherOrder(int biasRounds, int boundaryOrder, double power) {
        ToyRun run = ToyRun.of(X);
        double width = run.analyse(
                        "mult_bias_correction_order=" + biasRounds, "boundary_correction_order=" + boundaryOrder)
                .density("x")
                .bandwidth();

        assertThat(width / run.analyse(PLAIN).density("x").bandwidth())
                .isCloseTo(Math.pow(ROWS, 0.2 - 1 / power), within(1e-9));
    }

    @Test
    void warnsOfARuleOfThumbAtASpike() {
        Density1D density = ToyRun.of(map(X, x -> Math.max(0, x + 1)))
                .analyse("estimator=standard")
                .density("x");

        assertThat(density.warnings()).anyMatch(warning -> warning.contains("rule of thumb"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"limits[x]=0 1", "limits[x]=0 1 periodic"})
    void doesNotWarnOfAFlatDistribution(String limits) {
        for (int seed = 0; seed < 10; seed++) {
            assertThat(ToyRun.of(uniform(seed, 2000))
                            .analyse(limits)
                            .summary("x")
                            .warnings())
                    .isEmpty();
        }
    }

    /** The optimum for a Gaussian is its covariance times N^(-1/3). */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, -0.9, 0.98, 0.995})
    void shapesTheKernelLikeACorrelatedGaussian(double correlation) {
        double[] y = map(correlatedWith(X, 2, correlation), value -> 50 * value);
        Bandwidth kernel =
                ToyRun.of(X, y).analyse(PLAIN).densities2D().of("x", "y").bandwidth();

        assertThat(kernel.x()).isCloseTo(Math.pow(ROWS, -1.0 / 6), withinPercentage(15));
        assertThat(kernel.y() / 50).isCloseTo(Math.pow(ROWS, -1.0 / 6), withinPercentage(15));
        assertThat(kernel.correlation())
                .isCloseTo(Math.min(0.99, correlation), within(0.1 * (1 - correlation * correlation)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.5})
    void estimatesEveryFunctionalOfAGaussianWithItsSign(double correlation) {
        GridAxis axis = new Range(-6, 6, false, false).axis(256);
        double thinness = Math.sqrt(1 - correlation * correlation);
        double[] cells = new double[256 * 256];
        Arrays.setAll(cells, cell -> {
            double x = axis.point(cell % 256);
            double across = (axis.point(cell / 256) / 0.8 - correlation * x) / thinness;
            return gaussianDensity(x) * gaussianDensity(across) * axis.step() * axis.step() / (0.8 * thinness);
        });
        // The exact histogram of very many samples, for which the pilot kernels flatten next to nothing.
        CurvatureFunctionals curvatures =
                new CurvatureFunctionals(new Histogram(axis, axis, VectorOps.toRows(cells, axis.size()), 1), 1e12);
        double[] psi = curvatures.withOdd(1e-6);
        double[] exact = gaussianFunctionals(1 / 12.0, 0.8 / 12, correlation);

        for (int m = 0; m <= 4; m++) {
            // Without the zero frequencies, the two along the axes come out low.
            double least = m % 4 == 0 ? 0.75 : 0.96;
            assertThat(psi[m] / exact[m]).as("ψ(%d, %d)", m, 4 - m).isBetween(least, 1.04);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.15, -0.7})
    void minimisesTheErrorGivenExactFunctionals(double correlation) {
        Bandwidth best = new Amise(gaussianFunctionals(0.1, 0.05, correlation), 1e6).minimum(correlation, 0.99);

        assertThat(new double[] {best.x() / 0.01, best.y() / 0.005, best.correlation()})
                .containsExactly(new double[] {1, 1, correlation}, within(1e-3));
    }

    @Test
    void freesTheCorrelationWhenThatIsClearlyBetter() {
        assertThat(new Amise(gaussianFunctionals(0.1, 0.05, 0.8), 1e6)
                        .minimum(0, 0.99)
                        .correlation())
                .isCloseTo(0.8, within(1e-3));
    }

    /** The fourth derivatives at the origin of a Gaussian with twice the covariance. */
    private static double[] gaussianFunctionals(double xSd, double ySd, double correlation) {
        double thin = 1 - correlation * correlation;
        double xx = 1 / (2 * xSd * xSd * thin);
        double yy = 1 / (2 * ySd * ySd * thin);
        double xy = -correlation / (2 * xSd * ySd * thin);
        double peak = 1 / (4 * Math.PI * xSd * ySd * Math.sqrt(thin));
        return map(
                new double[] {3 * yy * yy, 3 * yy * xy, xx * yy + 2 * xy * xy, 3 * xx * xy, 3 * xx * xx},
                term -> term * peak);
    }
}
