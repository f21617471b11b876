package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class MeanLikelihoodTest {
    private static final int ROWS = 50_000;
    private static final double[] X = Draws.gaussian(1, ROWS);
    private static final double[] HALF_SQUARES = Draws.map(X, x -> 5000 + x * x / 2);

    private static double at(Analysis analysis, double x) {
        double[] curve = analysis.meanLikelihood("x").orElseThrow();
        return analysis.density("x").axis().interpolate(x, index -> curve[index]);
    }

    @Test
    void ofAGaussianIsItsDensityUntilTheSamplesRunOut() {
        double[] other = Draws.map(Draws.gaussian(2, ROWS), z -> z * z / 2);
        Analysis analysis = ToyRun.of(X)
                .minusLogPosterior(Draws.changed(Draws.combine(1, HALF_SQUARES, 1, other), Double.NaN, 5))
                .analyse();
        for (double x = -3; x <= 3; x += 0.5) {
            assertThat(at(analysis, x)).isCloseTo(Math.exp(-x * x / 2), within(0.015));
        }
        assertThat(at(analysis, 4.3)).isNaN();
    }

    @Test
    void seesThroughVolumeUpToABound() {
        double[] radius = Draws.map(
                Draws.combine(1, Draws.map(X, x -> x * x), 1, Draws.map(Draws.gaussian(2, ROWS), y -> y * y)),
                Math::sqrt);
        Analysis analysis = ToyRun.of(radius)
                .minusLogPosterior(Draws.map(radius, r -> r * r / 2))
                .analyse("limits[x]=0 N");
        assertThat(at(analysis, 0.3)).isGreaterThan(0.9);
        assertThat(at(analysis, 2) / at(analysis, 1)).isCloseTo(Math.exp(-1.5), within(0.01));
    }

    @Test
    void ofAnIntegerIsTheMeanInEachBar() {
        double[] whole = Draws.map(X, Math::rint);
        assertThat(at(
                        ToyRun.of(whole)
                                .minusLogPosterior(Draws.map(whole, Math::abs))
                                .analyse(),
                        2))
                .isCloseTo(Math.exp(-2), within(1e-9));
    }

    @Test
    void needsAPosteriorThatVaries() {
        assertThat(ToyRun.of(X).analyse().meanLikelihood("x")).isEmpty();
        assertThat(ToyRun.of(X).minusLogPosterior(new double[ROWS]).analyse().meanLikelihood("x"))
                .isEmpty();
    }
}
