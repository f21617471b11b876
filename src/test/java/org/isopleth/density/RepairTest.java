package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.Densities2D;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.EstimateMethod.Repair;
import org.isopleth.figure.panel.Contour;
import org.isopleth.lab.PaperTargets;
import org.isopleth.report.LimitExplanation;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.summary.Limit;
import org.isopleth.summary.LimitErrors;
import org.isopleth.summary.RepairedSurface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tests {@code estimator=auto}. Contours and limits are judged by the fresh draws that they hold. */
class RepairTest {
    private static final List<Double> LEVELS = List.of(0.68, 0.95);
    private static final List<KnownShape> ORDINARY = KnownShapes.paper(PaperTargets.IN_2D.subList(0, 4));
    private static final int ROWS = 6000;
    private static final double[] A = Draws.gaussian(1, ROWS);
    private static final double[] B = Draws.gaussian(2, ROWS);
    private static final double[] BANANA = Draws.combine(1, Draws.map(A, a -> a * a), 0.02, B);

    static List<HardShape> lines() {
        return HardShapes.lines();
    }

    static List<HardShape> planes() {
        return HardShapes.planes();
    }

    private static HardShape named(String name) {
        return Stream.concat(lines().stream(), planes().stream())
                .filter(shape -> shape.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static void assertHolds(HardShape shape, Analysis analysis, double slack) {
        List<HardShape.Outline> outlines = shape.outlines(analysis, LEVELS);
        assertThat(outlines.get(0).probability()).isCloseTo(0.68, within(0.025 * slack));
        assertThat(outlines.get(1).probability()).isCloseTo(0.95, within(0.012 * slack));
        // Where a spiral is divided, its parts can leave a few small rings.
        int spare = shape.name().equals("spiral") ? 8 : 2;
        assertThat(outlines).allSatisfy(outline -> assertThat(outline.rings()).isBetween(1, shape.rings() + spare));
    }

    @ParameterizedTest
    @MethodSource("planes")
    void contoursHoldTheirLevelsInFewRings(HardShape shape) {
        assertHolds(shape, Analysis.of(SamplingScheme.MANY.draw(shape, 7), Settings.DEFAULTS), 1);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "MANY")
    void contoursHoldForOtherKindsOfSamples(SamplingScheme sampling) {
        for (String name : List.of("tilted banana", "small and large", "sideways funnel")) {
            assertHolds(named(name), Analysis.of(sampling.draw(named(name), 7), Settings.DEFAULTS), 2);
        }
    }

    @Test
    void theStandardEstimatorStillDrawsThemAsThePaperDoes() {
        HardShape shape = named("ridge");
        Analysis analysis = Analysis.of(SamplingScheme.MANY.draw(shape, 7), Settings.STANDARD);

        assertThat(shape.outlines(analysis, LEVELS).get(0).probability()).isGreaterThan(0.8);
    }

    @ParameterizedTest
    @MethodSource("lines")
    void curvesAreNearTheTruthAndLimitsHoldTheirLevels(HardShape shape) {
        Run run = SamplingScheme.MANY.draw(shape, 7);
        for (String rule : List.of("paper", "shortest")) {
            Analysis analysis = Analysis.of(run, Settings.DEFAULTS.with("interval", rule));

            assertThat(shape.distance(analysis.density("x"))).isLessThan(0.09);
            assertThat(Integrals.total(analysis.density("x"))).isCloseTo(1, within(1e-9));
            for (Limit limit : analysis.limits().constraint("x").limits()) {
                assertThat(shape.probability(limit))
                        .isCloseTo(limit.level(), within(Math.min(0.025, 0.4 * (1 - limit.level()))));
            }
        }
    }

    @Test
    void theShortestIntervalOfALogNormalEndsAtItsQuantileAndNotBelowZero() {
        Analysis analysis = ToyRun.of(Draws.map(Draws.gaussian(3, 40_000), z -> Math.exp(2.5 * z)))
                .analyse("interval=shortest");
        Limit limit = analysis.limits().constraint("x").limits().get(2);

        assertThat(limit.lower()).isBetween(analysis.column("x").min(), 1e-3);
        assertThat(limit.upper()).isCloseTo(Math.exp(2.5 * 2.3263), withinPercentage(12));
        assertThat(LimitExplanation.of(analysis, "x", 2).steps())
                .anySatisfy(step -> assertThat(step.text()).contains("The standard estimate", "repaired", "finer"));
    }

    @Test
    void theErrorOfARepairedLimitMatchesItsScatter() {
        HardShape shape = named("log-normal");
        List<Analysis> runs = IntStream.range(0, 30)
                .mapToObj(seed ->
                        Analysis.of(SamplingScheme.MANY.draw(shape, 3000, seed), ToyRun.settings("interval=shortest")))
                .toList();
        double[] ends = runs.stream()
                .mapToDouble(run -> run.limits().constraint("x").limits().get(0).upper())
                .toArray();
        double mean = Arrays.stream(ends).average().orElseThrow();
        double scatter = Math.sqrt(
                Arrays.stream(ends).map(end -> Math.pow(end - mean, 2)).sum() / (ends.length - 1));
        double stated = runs.stream()
                .map(run -> run.summary("x").errorsAt(0))
                .mapToDouble(LimitErrors.Ends::upper)
                .average()
                .orElseThrow();

        assertThat(stated / scatter).isBetween(0.65, 1.5);
    }

    @ParameterizedTest
    @EnumSource
    void ordinaryShapesKeepEveryDigitOfTheStandardEstimate(SamplingScheme sampling) {
        for (KnownShape shape : ORDINARY) {
            Run run = sampling.draw(shape, 7);
            Analysis auto = Analysis.of(run, Settings.DEFAULTS);
            Analysis standard = Analysis.of(run, Settings.STANDARD);

            assertThat(auto.densities2D().of("x", "y").values())
                    .isDeepEqualTo(standard.densities2D().of("x", "y").values());
            assertThat(auto.density("x").values())
                    .isEqualTo(standard.density("x").values());
            assertThat(auto.limits().constraint("y").limits())
                    .isEqualTo(standard.limits().constraint("y").limits());
        }
    }

    @Test
    void aThinCurveHasItsTrueHeight() {
        DensitySurface surface = ToyRun.of(A, BANANA).analyse().surface("x", "y");

        for (double x : new double[] {-1.5, 0, 0.7}) {
            assertThat(surface.at(x, x * x))
                    .isCloseTo(Math.exp(-x * x / 2) / (2 * Math.PI * 0.02), withinPercentage(12));
            assertThat(surface.enclosedAt(x, x * x + 0.02)).isCloseTo(1 - Math.exp(-(x * x + 1) / 2), within(0.06));
        }
        assertThat(surface.enclosedAt(0, 0.3)).isGreaterThan(surface.maxResolved());
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-30, 0, 1e40", "1126259462.4, 0.003, -5, -2"})
    void aRepairDoesNotDependOnShiftOrScale(double xShift, double xScale, double yShift, double yScale) {
        DensitySurface plain = ToyRun.of(A, BANANA).analyse().surface("x", "y");
        DensitySurface moved = ToyRun.of(
                        Draws.map(A, x -> xShift + xScale * x), Draws.map(BANANA, y -> yShift + yScale * y))
                .analyse()
                .surface("x", "y");

        assertThat(moved.at(xShift + xScale, yShift + yScale) * Math.abs(xScale * yScale))
                .isCloseTo(plain.at(1, 1), withinPercentage(2));
        assertThat(moved.heights(LEVELS)[0] * Math.abs(xScale * yScale))
                .isCloseTo(plain.heights(LEVELS)[0], withinPercentage(2));
    }

    @Test
    void swappingTheAxesOnlyTransposes() {
        Analysis analysis = Analysis.of(SamplingScheme.FEW.draw(named("small and large"), 7), Settings.DEFAULTS);
        Analysis curved = ToyRun.of(A, BANANA).analyse();

        assertThat(analysis.surface("y", "x").at(-8, 11))
                .isPositive()
                .isCloseTo(analysis.surface("x", "y").at(11, -8), withinPercentage(1e-6));
        assertThat(curved.surface("y", "x").at(1.01, 1))
                .isPositive()
                .isEqualTo(curved.surface("x", "y").at(1, 1.01));
    }

    @Test
    void theCopyOnOneGridKeepsTheMomentsOfTheSamples() {
        Analysis analysis = Analysis.of(SamplingScheme.MANY.draw(named("small and large"), 7), Settings.DEFAULTS);
        Densities2D.Gridded gridded = analysis.densities2D().gridded("x", "y");
        Density2D density = gridded.density();
        double height = gridded.surface().heights(LEVELS)[1];

        assertThat(density.method().repairs()).contains(Repair.SPLIT);
        assertThat(Integrals.of(density, (x, y, value) -> 1)).isCloseTo(1, within(1e-9));
        assertThat(Integrals.of(density, (x, y, value) -> x))
                .isCloseTo(analysis.column("x").mean(), within(0.05));
        assertThat(Integrals.of(density, (x, y, value) -> Math.hypot(x, y) < 0.02 ? 1 : 0))
                .isCloseTo(0.4 * (1 - Math.exp(-0.5)), within(0.015));
        assertThat(Integrals.of(density, (x, y, value) -> value >= height ? 1 : 0))
                .isCloseTo(0.95, within(0.01));
    }

    @Test
    void aParameterThatIsAFunctionOfAnotherIsDrawnAsThatCurve() {
        DensitySurface surface =
                ToyRun.of(A, Draws.map(A, Math::tanh)).analyse().surface("x", "y");

        assertThat(Contour.trace(surface, surface.heights(LEVELS)))
                .allSatisfy(rings -> assertThat(rings)
                        .singleElement()
                        .satisfies(ring -> assertThat(ring.stream().flatMap(section -> section.points().stream()))
                                .allSatisfy(point -> assertThat(point.y).isCloseTo(Math.tanh(point.x), within(0.01)))));
    }

    @Test
    void aPointMassBecomesANarrowPeakBesideASmoothRest() {
        Random random = Draws.random(4);
        Density1D density = ToyRun.of(Draws.map(A, x -> random.nextDouble() < 0.3 ? 0 : x))
                .analyse()
                .density("x");

        assertThat(TabulatedDensity.probability(density, -0.12, 0.12)).isCloseTo(0.3 + 0.7 * 0.0955, within(0.02));
        assertThat(density.at(1)).isCloseTo(0.7 * 0.242, withinPercentage(12));
    }

    @Test
    void aLongTailBesideWholeNumbersIsRepairedInEachStrip() {
        double[] counts = Draws.map(B, b -> b < 0 ? 1 : 2);
        DensitySurface surface = ToyRun.of(counts, Draws.map(A, a -> Math.exp(2.5 * a)))
                .analyse()
                .surface("x", "y");

        for (double y : new double[] {0.1, 1, 30}) {
            double truth = Math.exp(-Math.pow(Math.log(y) / 2.5, 2) / 2) / (2.5 * y * Math.sqrt(2 * Math.PI)) / 2;
            assertThat(surface.at(2, y)).isCloseTo(truth, withinPercentage(20));
        }
    }

    @Test
    void aRepairedContourEndsAtACut() {
        DensitySurface surface = ToyRun.of(A, BANANA).edited("cut x + y < 1").surface("x", "y");

        assertThat(surface).isInstanceOf(RepairedSurface.class);
        assertThat(Contour.trace(surface, surface.heights(LEVELS)).get(1).stream()
                        .flatMap(List::stream)
                        .flatMap(section -> section.points().stream())
                        .mapToDouble(point -> point.x + point.y)
                        .max()
                        .orElseThrow())
                .isCloseTo(1, within(0.03));
    }

    @Test
    void smoothingThatTheUserAsksForIsNotUndone() {
        assertThat(ToyRun.of(A, B).analyse("smooth_scale_2D=-4").surface("x", "y"))
                .isInstanceOf(GridSurface.class);
        assertThat(ToyRun.of(A).analyse("smooth_scale_1D=-5").density("x").method())
                .isEqualTo(EstimateMethod.STANDARD);
        assertThat(ToyRun.of(A, BANANA).analyse("smooth_scale_2D=0.3").surface("x", "y"))
                .isInstanceOf(GridSurface.class);
        assertThat(ToyRun.of(A, BANANA).analyse("smooth_scale_2D=-2").surface("x", "y"))
                .isInstanceOf(RepairedSurface.class);
    }

    @Test
    void anIntervalAcrossAnEmptyGapGivesWayToEqualTails() {
        Analysis analysis = ToyRun.of(IntStream.range(0, ROWS)
                        .mapToDouble(row -> A[row] + (B[row] > 0.5 ? 500 : 0))
                        .toArray())
                .analyse();
        Limit limit = analysis.limits().constraint("x").limits().get(0);

        assertThat(limit.method()).isEqualTo(Limit.Method.EQUAL_TAIL);
        assertThat(analysis.column("x").fractionBetween(limit.lower(), limit.upper()))
                .isCloseTo(0.68, within(0.001));
        assertThat(analysis.summary("x").warnings())
                .anyMatch(note -> note.isRepair() && note.text().contains("equal tails"));
    }
}
