package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.unweighted;

import org.isopleth.analysis.Analysis;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedValuesTest {
    private static final double[] X = gaussian(1, 30_000);
    private static final double[] Y = gaussian(2, 30_000);

    @ParameterizedTest
    @CsvSource({"3, 0.01", "8, 1e-7", "4, 10", "40, 1"})
    void drawsNoCombThroughRoundedValues(double stepsPerSd, double step) {
        double sd = stepsPerSd * step;
        Analysis analysis =
                ToyRun.of(map(X, x -> Math.rint(stepsPerSd * x) * step), Y).analyse();
        Density2D joint = analysis.densities2D().of("x", "y");

        assertThat(Integrals.largestError(analysis.density("x"), x -> gaussianDensity(x / sd) / sd) * sd)
                .isLessThan(0.03);
        assertThat(Integrals.nearest(joint, step / 2, 0) * sd).isCloseTo(1 / (2 * Math.PI), withinPercentage(12));
        assertThat(analysis.summary("x").warnings()).isEmpty();
    }

    @Test
    void spreadsTwoColumnsIndependently() {
        Range anywhere = new Range(-99, 99, false, false);
        double[] x = map(X, Math::rint);
        double[] y = map(Y, Math::rint);
        double[] shiftsApart = combine(
                1,
                combine(1, ValueLattice.spread(x, 1, anywhere), -1, x),
                -1,
                combine(1, ValueLattice.spread(y, 1, anywhere), -1, y));

        assertThat(unweighted(shiftsApart).sd()).isCloseTo(Math.sqrt(2.0 / 12), withinPercentage(3));
    }

    @Test
    void losesNoWeightOverABound() {
        Density1D density = ToyRun.of(map(X, x -> Math.rint(8 * Math.abs(x)) / 100))
                .analyse("limits[x]=0 N")
                .density("x");

        assertThat(density.coverage()).isEqualTo(1);
        assertThat(density.at(0)).isCloseTo(2 * gaussianDensity(0) / 0.08, withinPercentage(5));
    }

    @Test
    void leavesFinelyRoundedValuesAlone() {
        double[] sixDecimals = map(X, x -> Math.rint(1e6 * x) / 1e6);

        assertThat(ToyRun.of(sixDecimals).analyse().marginals().of("x").positions())
                .isEqualTo(sixDecimals);
    }
}
