package org.isopleth.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.combine;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;
import static org.isopleth.samples.Draws.wrapped;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.ToyRuns;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.table.LimitTable;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Run;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.ContourLevels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveEstimatorTest {
    private static final String ADAPTIVE = "estimator=adaptive";
    private static final double TURN = 2 * Math.PI;
    private static final int ROWS = 5000;
    private static final double[] X = gaussian(1, ROWS);
    private static final double[] BANANA = combine(0.5, map(X, x -> x * x), 0.4, gaussian(2, ROWS));
    private static final List<KnownShape> LINES = KnownShapes.lines();
    private static final List<KnownShape> PLANES = KnownShapes.planes();

    private static KnownShape named(List<KnownShape> shapes, String name) {
        return shapes.stream()
                .filter(shape -> shape.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the adaptive estimate's squared error over the standard one's. */
    private static double ratio(KnownShape shape, SamplingScheme sampling, int repeats) {
        double[] sums = new double[2];
        for (int repeat = 0; repeat < repeats; repeat++) {
            List<Analysis> both = sampling.analyses(shape, repeat);
            Arrays.setAll(sums, k -> sums[k] + shape.squaredError(both.get(k)));
        }
        return sums[1] / sums[0];
    }

    private static double squaredError(Density2D density, DoubleBinaryOperator shape) {
        UnaryOperator<GridAxis> opened =
                axis -> new GridAxis(axis.start(), axis.end(), axis.size(), GridAxis.Kind.CONTINUOUS, false, false);
        return SquaredError.of(
                TabulatedDensity.surface(
                        opened.apply(density.x()), opened.apply(density.y()), shape, PriorMask.EVERYWHERE),
                density);
    }

    private static double largestGap(double[][] first, double[][] second, double factor) {
        double peak = Arrays.stream(first).flatMapToDouble(Arrays::stream).max().orElseThrow();
        double gap = 0;
        for (int j = 0; j < first.length; j++) {
            for (int i = 0; i < first[j].length; i++) {
                gap = Math.max(gap, Math.abs(first[j][i] - factor * second[j][i]) / peak);
            }
        }
        return gap;
    }

    @ParameterizedTest
    @EnumSource
    void beatsTheKernelOnSeparateModesAndOnSkewShapes(SamplingScheme sampling) {
        // Most of the noise of a chain is in how long it stayed in each mode, which no estimator can take out.
        assertThat(ratio(KnownShape.of(PaperTargets.named("trimodal")), sampling, 4))
                .isLessThan(sampling == SamplingScheme.CHAIN ? 1 : 0.75);
        assertThat(ratio(named(LINES, "lognormal"), sampling, 4)).isLessThan(0.85);
        assertThat(ratio(KnownShape.of(PaperTargets.named("2d-trimodal-wj2")), sampling, 1))
                .isLessThan(0.5);
        assertThat(ratio(named(PLANES, "banana"), sampling, 2)).isLessThan(0.85);
    }

    @Test
    void findsNarrowPeaksOnABroadOne() {
        assertThat(ratio(named(LINES, "claw"), SamplingScheme.MANY, 4)).isLessThan(0.9);
        assertThat(ratio(named(LINES, "spike"), SamplingScheme.MANY, 2)).isLessThan(0.3);
    }

    @Test
    void givesWayToTheKernelOnAShapeThatNoModelCanFollow() {
        KnownShape comb = new KnownShape(
                "comb",
                (x, y) -> 1.1 + Math.sin(x),
                new double[][] {{0, 24 * TURN}},
                ToyRuns.parameters(List.of(new Bounds(0, 24 * TURN))));
        Run run = SamplingScheme.MANY.draw(comb, 50_000, 1);

        double standard = comb.squaredError(Analysis.of(run, ToyRun.settings("fine_bins=4096")));
        assertThat(standard).isLessThan(0.05);
        assertThat(comb.squaredError(Analysis.of(run, ToyRun.settings("fine_bins=4096", ADAPTIVE))))
                .isLessThan(1.1 * standard);
    }

    @Test
    void keepsItsLeadWithManySamples() {
        double[] x = gaussian(3, 400_000);
        ToyRun run = ToyRun.of(x, correlatedWith(x, 4, 0.98));
        DoubleBinaryOperator truth = (a, b) -> Math.exp(-(a * a - 1.96 * a * b + b * b) / (2 * (1 - 0.98 * 0.98)));

        assertThat(squaredError(run.analyse(ADAPTIVE).densities2D().of("x", "y"), truth))
                .isLessThan(0.7 * squaredError(run.analyse().densities2D().of("x", "y"), truth));
    }

    @Test
    void contoursHoldWhatTheySayInOnePiece() {
        KnownShape funnel = named(PLANES, "funnel");
        Density2D density =
                SamplingScheme.MANY.analyses(funnel, 1).get(1).densities2D().of("x", "y");
        double[] heights = ContourLevels.of(density, List.of(0.68, 0.95, 0.99));
        double[] held = funnel.probabilitiesAbove(density, heights);

        assertThat(held[0]).isCloseTo(0.68, within(0.015));
        assertThat(held[1]).isCloseTo(0.95, within(0.007));
        assertThat(held[2]).isCloseTo(0.99, within(0.003));
        assertThat(Arrays.stream(heights).mapToInt(height -> KnownShape.pieces(density.values(), height)))
                .containsOnly(1);
    }

    @Test
    void isTheSameEveryTimeAndUnderShiftScaleAndRowOrder() {
        double[] weights = map(uniform(5, ROWS), u -> 0.1 + u);
        double[][] plain = ToyRun.of(X, BANANA)
                .weights(weights)
                .analyse(ADAPTIVE)
                .densities2D()
                .of("x", "y")
                .values();
        UnaryOperator<double[]> reversed = values -> IntStream.range(0, ROWS)
                .mapToDouble(row -> values[ROWS - 1 - row])
                .toArray();

        assertThat(ToyRun.of(X, BANANA)
                        .weights(weights)
                        .analyse(ADAPTIVE)
                        .densities2D()
                        .of("x", "y")
                        .values())
                .isDeepEqualTo(plain);
        Density2D moved = ToyRun.of(map(X, x -> 1e-20 * x), map(BANANA, y -> 3e6 + 1e4 * y))
                .weights(map(weights, w -> 1e-80 * w))
                .analyse(ADAPTIVE)
                .densities2D()
                .of("x", "y");
        assertThat(largestGap(plain, moved.values(), 1e-16)).isLessThan(2e-3);
        Density2D backwards = ToyRun.of(reversed.apply(X), reversed.apply(BANANA))
                .weights(reversed.apply(weights))
                .analyse(ADAPTIVE)
                .densities2D()
                .of("x", "y");
        assertThat(largestGap(plain, backwards.values(), 1)).isLessThan(2e-3);
    }

    @Test
    void isLevelUpToABoundAndFollowsAPowerLawToOne() {
        Density1D half = ToyRun.of(map(gaussian(6, 20_000), Math::abs))
                .analyse(ADAPTIVE, "limits[x]=0 N")
                .density("x");
        assertThat(Integrals.largestError(half, x -> 2 * gaussianDensity(x))).isLessThan(0.025);

        Density1D root = ToyRun.of(map(uniform(6, 20_000), u -> Math.pow(u, 2.0 / 3)))
                .analyse(ADAPTIVE, "limits[x]=0 1")
                .density("x");
        assertThat(root.at(0.01)).isCloseTo(0.15, within(0.04));
    }

    @Test
    void stopsAtAnEdgeThatWasNotDeclaredAndStillWarnsOfIt() {
        Analysis analysis = ToyRun.of(map(X, Math::abs), gaussian(7, ROWS)).analyse(ADAPTIVE);

        assertThat(analysis.density("x").at(-0.02)).isZero();
        assertThat(analysis.density("x").at(0.02)).isCloseTo(2 * gaussianDensity(0), within(0.05));
        assertThat(Integrals.largestError(
                        analysis.density("x"),
                        x -> x > 0.01
                                ? 2 * gaussianDensity(x)
                                : analysis.density("x").at(x)))
                .isLessThan(0.05);
        assertThat(Integrals.nearest(analysis.densities2D().of("x", "y"), -0.05, 0))
                .isZero();
        assertThat(analysis.warnings("x")).isNotEmpty();
    }

    @Test
    void keepsToWhatACutAllows() {
        ToyRun run = ToyRun.of(gaussian(8, 20_000), gaussian(9, 20_000));
        Density2D holed = run.edited(Map.of(), List.of(ADAPTIVE), "cut x^2 + y^2 > 1")
                .densities2D()
                .of("x", "y");
        double rim = gaussianDensity(1.05) * gaussianDensity(0) / Math.exp(-0.5);

        assertThat(holed.adaptive()).isTrue();
        assertThat(Integrals.nearest(holed, 0.5, 0.5)).isZero();
        assertThat(Integrals.nearest(holed, 1.05, 0)).isCloseTo(rim, within(0.06 * rim));
        Density1D gapped =
                run.edited(Map.of(), List.of(ADAPTIVE), "cut abs(x) > 0.5").density("x");
        assertThat(gapped.at(0.3)).isZero();
        assertThat(gapped.at(0.55)).isCloseTo(gaussianDensity(0.55) / 0.6171, within(0.025));
    }

    /** A narrow peak is cut open where it is empty, and a wide one has no such place. */
    @ParameterizedTest
    @ValueSource(doubles = {0.4, 1.5})
    void wrapsRoundAPeriod(double sd) {
        ToyRun run = ToyRun.of(wrapped(map(X, x -> sd * x), TURN), gaussian(10, ROWS));
        DoubleUnaryOperator truth = x -> IntStream.rangeClosed(-2, 2)
                .mapToDouble(k -> gaussianDensity((x + k * TURN) / sd) / sd)
                .sum();
        String period = "limits[x]=0 " + TURN + " periodic";
        Density1D curve = run.analyse(ADAPTIVE, period).density("x");
        DoubleBinaryOperator joint = (x, y) -> truth.applyAsDouble(x) * gaussianDensity(y);

        assertThat(curve.adaptive()).isTrue();
        assertThat(Integrals.largestError(curve, truth)).isLessThan(0.05 * curve.peak());
        assertThat(curve.at(0.01)).isCloseTo(curve.at(TURN - 0.01), within(0.005 * curve.peak()));
        assertThat(squaredError(run.analyse(ADAPTIVE, period).densities2D().of("x", "y"), joint))
                .isLessThan(squaredError(run.analyse(period).densities2D().of("x", "y"), joint));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesCopiesOfARowForOneSample(boolean asChain) {
        double[] copies = Draws.of(11, ROWS, random -> X[random.nextInt(500)]);
        ToyRun run = asChain ? ToyRun.of(copies).chains(ROWS) : ToyRun.of(copies);
        Density1D density = run.analyse(ADAPTIVE).density("x");

        assertThat(density.adaptive()).isTrue();
        assertThat(KnownShape.peaks(density.values())).isEqualTo(1);
        assertThat(Integrals.largestError(density, Draws::gaussianDensity)).isLessThan(0.04);
    }

    @Test
    void doesNotTakeRoundedValuesForCopies() {
        Density1D density =
                ToyRun.of(map(X, x -> Math.rint(10 * x) / 10)).analyse(ADAPTIVE).density("x");

        assertThat(density.adaptive()).isTrue();
        assertThat(Integrals.largestError(density, Draws::gaussianDensity)).isLessThan(0.015);
    }

    @Test
    void saysWhenItLeavesTheStandardEstimate() {
        for (ToyRun few : List.of(
                ToyRun.of(gaussian(12, 150)),
                ToyRun.of(Draws.autoregressive(13, ROWS, 0.995)).chains(ROWS))) {
            Density1D density = few.analyse(ADAPTIVE).density("x");
            assertThat(density.values()).isEqualTo(few.analyse().density("x").values());
            assertThat(density.adaptive()).isFalse();
            assertThat(density.warnings()).anyMatch(text -> text.contains("effective samples for the"));
        }
        Density2D line = ToyRun.of(X, correlatedWith(X, 14, 0.99999))
                .analyse(ADAPTIVE)
                .densities2D()
                .of("x", "y");
        assertThat(line.warnings()).anyMatch(text -> text.contains("the grid is too coarse"));
        assertThat(ToyRun.of(map(X, Math::rint), BANANA)
                        .analyse(ADAPTIVE)
                        .densities2D()
                        .of("x", "y")
                        .adaptive())
                .isFalse();
        assertThat(ToyRun.of(X)
                        .analyse(ADAPTIVE, "smooth_scale_2D=-2")
                        .overview()
                        .warnings())
                .containsExactly("smooth_scale_2D has no effect with the adaptive estimator.");
    }

    @Test
    void aHurriedAnalysisHasStandInsOnlyForContoursThatAreNotReady() {
        Analysis analysis = ToyRun.of(X, BANANA).analyse(ADAPTIVE);
        AtomicInteger standIns = new AtomicInteger();
        Analysis hurried = analysis.withoutWaitingForAdaptive(standIns::incrementAndGet);

        assertThat(hurried.density("y").adaptive()).isTrue();
        assertThat(hurried.densities2D().of("x", "y").adaptive()).isFalse();
        assertThat(analysis.densities2D().of("x", "y").adaptive()).isTrue();
        assertThat(hurried.densities2D().of("y", "x").adaptive()).isTrue();
        assertThat(standIns).hasValue(1);
    }

    @Test
    void theErrorOfALimitIsAboutItsScatterBetweenRuns() {
        List<ParameterSummary> runs = IntStream.range(0, 40)
                .mapToObj(seed -> ToyRun.of(map(gaussian(100 + seed, 2000), x -> Math.exp(x / 2)))
                        .analyse(ADAPTIVE, "interval=shortest", "limits[x]=0 N")
                        .summary("x"))
                .toList();
        double[] uppers = runs.stream()
                .mapToDouble(run -> run.constraint().limits().get(0).upper())
                .toArray();
        double mean = Arrays.stream(uppers).average().orElseThrow();
        double scatter = Math.sqrt(
                Arrays.stream(uppers).map(upper -> Math.pow(upper - mean, 2)).sum() / (uppers.length - 1));

        assertThat(runs.stream()
                        .mapToDouble(run -> run.errors().ends().get(0).upper())
                        .average()
                        .orElseThrow())
                .isBetween(0.65 * scatter, 1.5 * scatter);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void isAlwaysADensity(int seed) {
        List<DoubleUnaryOperator> twists = List.of(
                x -> Math.exp(3 * x),
                x -> x > 0.5 ? 0.5 : x,
                x -> 1 / x,
                x -> x + (x > 1 ? 500 : 0),
                x -> Math.sin(9 * x),
                x -> x > 3 ? 1e9 : x,
                x -> x * x,
                x -> x < -2 ? Double.NaN : x);
        Analysis analysis = ToyRun.of(
                        map(gaussian(seed, 1500), twists.get(seed)),
                        map(gaussian(seed + 50, 1500), twists.get((3 * seed + 1) % twists.size())))
                .weights(map(gaussian(seed + 90, 1500), x -> Math.exp(seed % 2 * x)))
                .analyse(ADAPTIVE, "fine_bins_2D=" + (seed % 3 == 0 ? 16 : 128));

        assertThat(Integrals.total(analysis.density("x"))).isCloseTo(1, within(1e-9));
        assertThat(Arrays.stream(analysis.density("x").values()).min().orElseThrow())
                .isNotNegative();
        assertThat(Integrals.of(analysis.densities2D().of("x", "y"), (x, y, height) -> height < 0 ? Double.NaN : 1))
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void aCaptionNamesTheEstimatorThatWasUsed() {
        double[] slow = Draws.autoregressive(13, ROWS, 0.995);
        TitledPosterior run =
                new TitledPosterior("run", ToyRun.of(X, slow).chains(ROWS).analyse(ADAPTIVE), 0);
        Function<List<String>, String> caption =
                names -> LimitTable.of(List.of(run), names, Map.of(), List.of(0.68), LimitTable.Extras.NONE)
                        .caption();

        assertThat(caption.apply(List.of("x"))).endsWith("with the adaptive estimator.");
        assertThat(caption.apply(List.of("x", "y"))).endsWith("with the adaptive estimator except for y.");
        assertThat(caption.apply(List.of("y"))).doesNotContain("adaptive");
    }

    @Test
    void warnsJustWhenTheEstimatorsDifferOnTheKindOfALimit() {
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < 12; seed++) {
            ToyRun gamma = ToyRun.of(Draws.of(
                    seed, 1000, random -> Math.pow(random.nextGaussian(), 2) / 2 - Math.log(random.nextDouble())));
            Function<ParameterSummary, Object> kinds = summary -> summary.constraint().limits().stream()
                    .map(limit -> limit.kind())
                    .toList();
            ParameterSummary adaptive = gamma.analyse(ADAPTIVE, "limits[x]=0 N").summary("x");
            boolean differ = !kinds.apply(adaptive)
                    .equals(kinds.apply(gamma.analyse("limits[x]=0 N").summary("x")));

            assertThat(adaptive.warnings().stream()
                            .anyMatch(warning -> warning.text().contains("differ on the kind")))
                    .isEqualTo(differ);
            seen.add(differ);
        }
        assertThat(seen).hasSize(2);
    }

    @Test
    void letsNoNoiseThroughFromAKernelThatASpikeHasMadeTiny() {
        Analysis analysis = ToyRun.of(map(uniform(15, 20_000), u -> Math.pow(10, -3 * u)), uniform(16, 20_000))
                .analyse(ADAPTIVE, "limits[x]=0.001 1", "limits[y]=0 1");
        Density2D density = analysis.densities2D().of("x", "y");

        assertThat(KnownShape.pieces(density.values(), ContourLevels.of(density, List.of(0.95))[0]))
                .isEqualTo(1);
    }
}
