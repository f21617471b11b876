package org.isopleth.inference.tension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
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
    void aSlowChainGivesTheDensityOnABoundWithAnHonestError() {
        Parameter positive = Parameter.named("c").withBounds(new Bounds(0, 50), false);
        double exact = Math.log(PointCase.normal(1.65) / 0.9505);
        int runs = 20;
        double squares = 0;
        for (int seed = 0; seed < runs; seed++) {
            var random = new Random(seed);
            double[] values = new double[27_000];
            double x = 1.65;
            for (int row = 0; row < values.length; row++) {
                double next = x + 0.4 * random.nextGaussian();
                double gain = (Math.pow(x - 1.65, 2) - Math.pow(next - 1.65, 2)) / 2;
                x = next > 0 && Math.log(random.nextDouble()) < gain ? next : x;
                values[row] = x;
            }
            double[] weights = new double[values.length];
            Arrays.fill(weights, 1);
            PointDensity found = PointDensity.of(
                    BlockedSamples.of(new double[][] {values}, weights, true, 800), List.of(positive), new double[1]);
            squares += Math.pow((found.logDensity() - exact) / found.error(), 2);
        }
        assertThat(Math.sqrt(squares / runs)).isBetween(0.6, 1.6);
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
