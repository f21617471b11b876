package org.isopleth.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class DensitySurfaceTest {
    private static final int ROWS = 20_000;
    private static final double[] X = Draws.gaussian(1, ROWS);
    private static final double[] Y = Draws.gaussian(2, ROWS);

    @Test
    void aPointOnAContourEnclosesItsLevel() {
        DensitySurface surface =
                ToyRun.of(X, Draws.map(Y, Math::abs)).analyse("limits[y]=0 N").surface("x", "y");
        for (double radius : new double[] {0.7, 1.5, 2.5}) {
            double level = surface.enclosedAt(0.6 * radius, 0.8 * radius);
            assertThat(level).isCloseTo(1 - Math.exp(-radius * radius / 2), within(0.03));
            assertThat(surface.heights(List.of(level))[0])
                    .isCloseTo(surface.at(0.6 * radius, 0.8 * radius), withinPercentage(0.5));
        }
        assertThat(surface.at(0, -0.01)).isZero();
        assertThat(surface.maxResolved()).isEqualTo(0.9995);
        assertThat(surface.enclosedAt(50, 1)).isEqualTo(1);
    }

    @Test
    void wrapsAPeriodicAxisAndTakesTheNearestBarOfAnIntegerOne() {
        DensitySurface surface = ToyRun.of(Draws.wrapped(X, 6), Draws.map(Y, Math::rint))
                .analyse("limits[x]=0 6 periodic")
                .surface("x", "y");
        assertThat(surface.at(-0.5, 1.4)).isPositive().isCloseTo(surface.at(5.5, 0.6), within(1e-12));
        assertThat(surface.enclosedAt(12, 0)).isLessThan(0.1);
        assertThat(surface.maxResolved()).isEqualTo(0.9995);
    }
}
