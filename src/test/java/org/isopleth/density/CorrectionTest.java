package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.uniform;

import java.util.Arrays;
import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each correction must beat the one below it on a known density. */
class CorrectionTest {
    private static final double[] EXPONENTIAL = noiseless(200_000, p -> -Math.log(p));
    private static final double[] LOGISTIC = noiseless(100_000, p -> Math.log(p / (1 - p)));

    private static double errorAtBound(int boundaryOrder, int biasRounds) {
        Density1D density = ToyRun.of(EXPONENTIAL)
                .analyse(
                        "limits[x]=0 N",
                        "smooth_scale_1D=0.3",
                        "boundary_correction_order=" + boundaryOrder,
                        "mult_bias_correction_order=" + biasRounds)
                .density("x");
        return Integrals.largestError(density, x -> Math.exp(-x));
    }

    private static double errorAtPeak(int biasRounds) {
        Density1D density = ToyRun.of(LOGISTIC)
                .analyse("smooth_scale_1D=0.5", "mult_bias_correction_order=" + biasRounds)
                .density("x");
        return Integrals.largestError(density, x -> 0.5 / (1 + Math.cosh(x)));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void eachBoundaryOrderBeatsTheOneBelow(int order) {
        assertThat(errorAtBound(order, 0)).isLessThan(0.7 * errorAtBound(order - 1, 0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void eachRoundOfBiasCorrectionBeatsTheOneBefore(int rounds) {
        assertThat(errorAtPeak(rounds)).isLessThan(0.7 * errorAtPeak(rounds - 1));
    }

    @Test
    void biasCorrectionHelpsAtABoundToo() {
        assertThat(errorAtBound(1, 1)).isLessThan(errorAtBound(1, 0) / 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void eachBoundaryOrderBeatsTheOneBelowInACorner(int order) {
        ToyRun run =
                ToyRun.of(Draws.of(1, 200_000, Random::nextExponential), Draws.of(2, 200_000, Random::nextExponential));
        double[] errors = map(new double[] {order, order - 1}, tried -> {
            Analysis analysis = run.analyse(
                    "limits[x]=0 N",
                    "limits[y]=0 N",
                    "smooth_scale_2D=0.3",
                    "mult_bias_correction_order=0",
                    "boundary_correction_order=" + tried);
            return Math.abs(analysis.densities2D().of("x", "y").values()[0][0] - 1);
        });

        assertThat(errors[0]).isLessThan(0.6 * errors[1]);
    }

    /** The density is 6u on u + v < 1, with x = u and y = 2v so that a swap of the axes would show. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isUnbiasedAtASlantedEdge(boolean swapped) {
        double[] u = Draws.of(1, 300_000, random -> random.doubles(3).sorted().toArray()[1]);
        double[] y = uniform(2, u.length);
        Arrays.setAll(y, row -> 2 * (1 - u[row]) * y[row]);
        Analysis analysis = ToyRun.of(u, y).analyse("limits[x]=0 1", "limits[y]=0 2", "smooth_scale_2D=0.25");
        Density2D masked = swapped
                ? analysis.densities2D()
                        .of("y", "x", (first, second) -> second + first / 2 < 1)
                        .transposed()
                : analysis.densities2D().of("x", "y", (first, second) -> first + second / 2 < 1);

        for (double x : new double[] {0.3, 0.5, 0.7}) {
            double justInside = 2 * (0.99 - x);
            assertThat(Integrals.nearest(masked, x, justInside)).isCloseTo(3 * x, withinPercentage(6));
            assertThat(Integrals.nearest(masked, x, justInside + 0.05)).isZero();
            assertThat(Integrals.nearest(analysis.densities2D().of("x", "y"), x, justInside))
                    .isLessThan(0.8 * 3 * x);
        }
    }
}
