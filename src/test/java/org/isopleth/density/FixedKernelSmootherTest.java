package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedKernelSmootherTest {
    private static Analysis samplesOf(String id) {
        return Analysis.of(PaperTargets.named(id).draw(2000, new Random(1)), Settings.DEFAULTS);
    }

    @Test
    void withTheAutomaticKernelItGivesTheEnginesOwnEstimate() {
        Analysis line = samplesOf("cut-at-1");
        Density1D curve = line.density("x");
        assertThat(FixedKernelSmoother.of(curve.axis(), line.marginals().of("x"))
                        .curve(curve.bandwidth(), 1, 1)
                        .values())
                .isEqualTo(curve.values());

        Analysis plane = samplesOf("2d-bending");
        Density2D surface = plane.densities2D().of("x", "y");
        assertThat(FixedKernelSmoother.of(
                                surface.x(),
                                surface.y(),
                                plane.marginals().of("x"),
                                plane.marginals().of("y"))
                        .surface(surface.bandwidth(), PriorMask.EVERYWHERE, 1, 1)
                        .values())
                .isDeepEqualTo(surface.values());
    }

    @ParameterizedTest
    @CsvSource({"0, 2", "1, 4"})
    void withNoNoiseTheBiasGrowsAsAPowerOfTheWidth(int rounds, double power) {
        Density1D truth = PaperTargets.named("bimodal-1").curve();
        FixedKernelSmoother smoother = FixedKernelSmoother.noiseless(truth.axis(), truth::at);
        double ratio = SquaredError.of(truth, smoother.curve(0.06, 1, rounds))
                / SquaredError.of(truth, smoother.curve(0.03, 1, rounds));
        assertThat(Math.log(ratio) / Math.log(4)).isCloseTo(power, within(0.1));
    }

    @Test
    void aTabulatedHalfPlaneHasTwiceTheHeight() {
        var axis = new GridAxis(-6, 6, 121, GridAxis.Kind.CONTINUOUS, false, false);
        Density2D half =
                TabulatedDensity.surface(axis, axis, (x, y) -> Math.exp(-(x * x + y * y) / 2), (x, y) -> x + 2 * y < 0);
        assertThat(half.values()[50][60]).isCloseTo(Math.exp(-0.5) / Math.PI, within(1e-3));
        assertThat(half.values()[70][60]).isZero();
    }
}
