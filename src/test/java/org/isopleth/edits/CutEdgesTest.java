package org.isopleth.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.changed;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.wrapped;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.DensitySurface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests cuts on two unit Gaussians. The true density is theirs over the probability that is kept. */
class CutEdgesTest {
    private static final int ROWS = 200_000;
    private static final double[] X = gaussian(1, ROWS);
    private static final double[] Y = gaussian(2, ROWS);

    private static double truth(double x, double y) {
        return gaussianDensity(x) * gaussianDensity(y);
    }

    /** Returns the mean of estimate / truth along a path. */
    private static double ratio(Analysis analysis, String up, double kept, DoubleFunction<double[]> path) {
        DensitySurface surface = analysis.surface("x", up);
        return IntStream.rangeClosed(-10, 10)
                .mapToObj(k -> path.apply(k / 10.0))
                .mapToDouble(
                        at -> surface.at(at[0], at[1]) * kept / truth(at[0], up.equals("y") ? at[1] : at[1] - at[0]))
                .average()
                .orElseThrow();
    }

    @Test
    void theDensityAlongASlantedCutIsUnbiased() {
        double kept = 0.5 + Erf.erf(1 / Math.sqrt(10)) / 2;
        DoubleFunction<double[]> justInside = t -> new double[] {t, (1 - t) / 2 - 0.05};
        Analysis cut = ToyRun.of(X, Y).edited("cut x + 2*y < 1");
        Analysis unaware = Analysis.of(ExportedRun.of(cut), Settings.DEFAULTS);

        assertThat(cut.edited().outcomes().get(0).probability()).isCloseTo(kept, within(0.003));
        assertThat(ratio(cut, "y", kept, justInside)).isCloseTo(1, within(0.025));
        assertThat(ratio(cut, "y", kept, t -> new double[] {t, (1 - t) / 2 + 0.1}))
                .isZero();
        assertThat(ratio(unaware, "y", kept, justInside)).isLessThan(0.9);
        assertThat(cut.surface("y", "x").at(0.45, 0))
                .isEqualTo(cut.surface("x", "y").at(0, 0.45), within(1e-12));
        // The step at the edge is not taken for structure.
        assertThat(cut.densities2D().of("x", "y").bandwidth().y())
                .isGreaterThan(
                        1.5 * unaware.densities2D().of("x", "y").bandwidth().y());
    }

    @ParameterizedTest
    @ValueSource(strings = {"cut x^2 + y^2 > 1", "derive r = sqrt(x^2 + y^2)|cut not r <= 1"})
    void soIsThatAlongACurvedOne(String edits) {
        Analysis cut = ToyRun.of(X, Y).edited(edits.split("\\|"));

        assertThat(ratio(cut, "y", Math.exp(-0.5), t -> new double[] {1.06 * Math.cos(3 * t), 1.06 * Math.sin(3 * t)}))
                .isCloseTo(1, within(0.03));
        assertThat(cut.surface("x", "y").at(0.6, 0.6)).isZero();
    }

    @Test
    void anEdgeIsFoundWhereTheFilesDoNotSayHowColumnsAreRelated() {
        ToyRun run = ToyRun.of(X, Y).with(Parameter.named("s"), combine(1, X, 1, Y));

        assertThat(run.edited("cut x + y < 0.5").parameter("s").bounds().upper())
                .isEqualTo(0.5);
        assertThat(run.edited("cut x + y < 0.5").parameter("x").bounds()).isEqualTo(Bounds.NONE);
        assertThat(ratio(run.edited("cut y > 0"), "s", 0.5, t -> new double[] {t, t + 0.07}))
                .isCloseTo(1, within(0.03));
    }

    @Test
    void aCutOnOneParameterIsABoundWhateverTheSettingsSay() {
        Analysis cut = ToyRun.of(X, Y).edited(Map.of(), List.of("limits[x]=N 9"), "cut exp(x) > 1");

        assertThat(cut.parameter("x").bounds()).isEqualTo(new Bounds(0, 9));
        assertThat(cut.density("x").at(0)).isCloseTo(2 * gaussianDensity(0), withinPercentage(4));
        assertThat(cut.summary("x").constraint().latex().get(1)).startsWith("< 1.9");
        assertThat(cut.densities2D().of("x", "y").shares()).isEmpty();
        assertThat(cut.summary("x").warnings()).isEmpty();
    }

    @Test
    void aHoleHasSharpSidesOnALogAxisToo() {
        Analysis cut = ToyRun.of(map(X, x -> Math.pow(10, x)))
                .edited("cut x < 0.1 or x > 1")
                .inLogOf(Set.of("x"));

        assertThat(cut.density("x").at(-0.5)).isZero();
        assertThat(cut.density("x").at(0.03)).isCloseTo(gaussianDensity(0.03) / 0.6587, withinPercentage(3));
    }

    @Test
    void aCutOnSomethingElseLeavesAPairWithoutAnEdge() {
        Analysis cut = ToyRun.of(X, Y)
                .with(Parameter.named("z"), correlatedWith(X, 3, 0.95))
                .edited("cut z > 0");

        assertThat(cut.densities2D().of("x", "y").shares()).isEmpty();
        assertThat(cut.parameter("x").bounds()).isEqualTo(Bounds.NONE);
    }

    @Test
    void wholeNumbersAndAnglesGetBoundsThatSuitThem() {
        ToyRun run = ToyRun.of(map(X, x -> Math.rint(3 * x)))
                .with(Parameter.named("angle").withBounds(new Bounds(0, 6), true), wrapped(map(Y, y -> 2 * y), 6));

        assertThat(run.edited("cut x > 2").parameter("x").bounds().lower()).isEqualTo(3);
        assertThat(run.edited("cut angle < 2").parameter("angle"))
                .extracting(Parameter::bounds, Parameter::periodic)
                .containsExactly(new Bounds(0, 2), false);
        assertThat(run.edited("cut angle < 2 or angle > 4").parameter("angle").periodic())
                .isTrue();
    }

    @Test
    void rowsInWhichACutHasNoAnswerAreCounted() {
        assertThat(ToyRun.of(changed(X, Double.NaN, 5, 9))
                        .edited("cut x < 50")
                        .overview()
                        .warnings())
                .containsExactly("The cut x < 50 cannot be evaluated in 2 rows, so it drops them.");
    }

    @Test
    void aFunctionOfACutParameterGetsItsEdge() {
        ToyRun run = ToyRun.of(X, Y);
        assertThat(run.edited("cut x > 0", "derive e = exp(3*x)")
                        .parameter("e")
                        .bounds()
                        .lower())
                .isEqualTo(1);
        assertThat(run.edited("derive e = 1/(x + 0.1)", "cut x > 0.4")
                        .parameter("e")
                        .bounds()
                        .upper())
                .isEqualTo(2);
        assertThat(run.edited("cut x > -1", "derive e = sin(9*x)")
                        .parameter("e")
                        .bounds())
                .isEqualTo(Bounds.NONE);
    }
}
