package org.isopleth.inference.tension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PointDensityTest {
    static List<PointCase> shapes() {
        return PointCase.ALL;
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void agreesWithTheExactDensityWithinItsError(PointCase shape) {
        PointDensity found = shape.measured(10_000, 1);
        assertThat(found.error()).isBetween(0.005, 0.3);
        assertThat(found.logDensity()).isCloseTo(Math.log(shape.density()), within(3 * found.error() + 0.03));
    }

    @Test
    void aPointWithoutSamplesNearItGetsAnUpperLimitThatHolds() {
        for (PointCase shape : List.of(
                new PointCase("In a far tail", z -> z, Bounds.NONE, PointCase.normal(5), 5),
                new PointCase(
                        "In the hollow of a curve",
                        z -> new double[] {z[0], z[0] * z[0] + 0.1 * z[1]},
                        Bounds.NONE,
                        PointCase.normal(0) * PointCase.normal(6) / 0.1,
                        0,
                        0.6))) {
            PointDensity found = shape.measured(10_000, 2);
            assertThat(found.isUpperLimit()).as(shape.name()).isTrue();
            assertThat(found.logDensity()).isBetween(Math.log(shape.density()), 0.0);
        }
    }

    @Test
    void aPeakAcrossTheEndsOfACircleIsWhole() {
        BlockedSamples angles = ShiftCase.chain(z -> new double[] {(360 + 20 * z[0]) % 360}, 1, 10_000, 3);
        Parameter angle = Parameter.named("phi").withBounds(new Bounds(0, 360), true);
        assertThat(PointDensity.of(angles, List.of(angle), new double[] {0}).logDensity())
                .isCloseTo(Math.log(PointCase.normal(0) / 20), within(0.06));
    }
}
