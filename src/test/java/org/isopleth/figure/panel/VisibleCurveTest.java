package org.isopleth.figure.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.isopleth.density.Density1D;
import org.isopleth.density.Integrals;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class VisibleCurveTest {
    /** The density is 1 / (3 x^(2/3)), which has a pole at 0. */
    private final Density1D pole = ToyRun.of(Draws.map(Draws.uniform(1, 10_000), u -> u * u * u))
            .analyse("limits[x]=0 1")
            .density("x");

    @Test
    void aPoleIsLoweredUntilTheRestOfTheCurveShows() {
        Density1D drawn = VisibleCurve.of(pole, new AxisRange(0, 1));

        assertThat(pole.at(0.2) / pole.peak()).isLessThan(0.002);
        assertThat(drawn.at(0.2) / drawn.peak()).isGreaterThan(0.03);
        assertThat(drawn.at(0.2)).isCloseTo(Math.pow(0.2, -2.0 / 3) / 3, withinPercentage(8));
        assertThat(Integrals.total(drawn)).isCloseTo(1, withinPercentage(8));
    }

    @Test
    void zoomingInShowsThePeakWhole() {
        assertThat(VisibleCurve.of(pole, new AxisRange(0, 1e-7))).isSameAs(pole);
    }
}
