package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.filled;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;

import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Density2D;
import org.isopleth.density.Integrals;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContourLevelsTest {
    private static final List<Double> LEVELS = List.of(0.68, 0.95);
    private static final double[] X = gaussian(1, 100_000);

    @Test
    void takesTheHighestCellsFirstAndCountsWhatIsOffTheGridAsLowest() {
        double[] heights = {1, 4, 2, 3};

        assertThat(ContourLevels.of(heights, filled(4, 1), 1, List.of(0.3, 0.6, 0.8, 0.95)))
                .containsExactly(4, 3, 2, 1);
        assertThat(ContourLevels.of(heights, filled(4, 1), 0.5, List.of(0.3, 0.95)))
                .containsExactly(3, 1);
    }

    /** The contour that holds p of a Gaussian lies at 1 − p of its peak. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.95})
    void findsTheHeightsOfAGaussian(double correlation) {
        Density2D density = ToyRun.of(X, correlatedWith(X, 2, correlation))
                .analyse()
                .densities2D()
                .of("x", "y");
        double peak = 1 / (2 * Math.PI * Math.sqrt(1 - correlation * correlation));
        double[] heights = ContourLevels.of(density, LEVELS);

        assertThat(heights[0]).isCloseTo(0.32 * peak, withinPercentage(3));
        assertThat(heights[1]).isCloseTo(0.05 * peak, withinPercentage(4));
        assertThat(density.warnings()).isEmpty();
    }

    @Test
    void countsCellsOnABoundAtHalfWeight() {
        Density2D density = ToyRun.of(map(X, Math::abs), gaussian(2, X.length))
                .analyse("limits[x]=0 N")
                .densities2D()
                .of("x", "y");
        double height = ContourLevels.of(density, LEVELS)[0];

        assertThat(height).isCloseTo(0.32 / Math.PI, withinPercentage(3));
        assertThat(Integrals.of(density, (x, y, value) -> value >= height ? 1 : 0))
                .isCloseTo(0.68, within(5e-4));
    }

    @Test
    void warnsWhenAContourDoesNotHoldItsShareOfTheSamples() {
        Density2D density = ToyRun.of(X, map(X, x -> x * x))
                .analyse("estimator=standard")
                .densities2D()
                .of("x", "y");

        assertThat(density.warnings()).singleElement().asString().contains("68% contour holds");
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 6})
    void isNotSmoothedAwayBesideAFlatParameter(int seed) {
        Analysis analysis =
                ToyRun.of(uniform(seed, 20_000), gaussian(seed + 99, 20_000)).analyse("limits[x]=0 1 periodic");

        assertThat(Integrals.of(analysis.densities2D().of("x", "y"), (x, y, height) -> y * y))
                .isCloseTo(1, within(0.1));
    }
}
