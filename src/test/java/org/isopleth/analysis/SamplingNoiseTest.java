package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.gaussianDensity;
import static org.isopleth.samples.Draws.gaussianQuantile;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.noiseless;
import static org.isopleth.samples.Draws.unweighted;
import static org.isopleth.samples.Draws.wrapped;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.estimates.BoxSelection;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.estimates.SamplingNoise;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.GridSurface;
import org.isopleth.summary.LimitErrors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests stated errors against theory, and against the scatter of many runs. */
class SamplingNoiseTest {
    private static final int RUNS = 60;

    private static double scatter(double[] values) {
        return unweighted(values).sd();
    }

    private static double rootMeanSquare(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    @Test
    void theErrorOfAQuantileIsTheTextbookOne() {
        int rows = 40_000;
        ParameterSummary summary = ToyRun.of(noiseless(rows, fraction -> 1e-20 * gaussianQuantile(fraction)))
                .analyse()
                .summary("x");
        double expected = 1e-20 * Math.sqrt(0.975 * 0.025 / rows) / gaussianDensity(1.96);

        assertThat(summary.errorsAt(1).lower()).isCloseTo(expected, withinPercentage(3));
        assertThat(summary.errorsAt(1).upper()).isCloseTo(expected, withinPercentage(3));
        assertThat(summary.errors().centre()).isCloseTo(1e-20 / 200, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"0, equal-tails", "0.85, equal-tails", "0, paper", "0.85, shortest"})
    void errorsMatchTheScatterOfWeightedSkewedRuns(double memory, String rule) {
        List<ParameterSummary> runs = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(seed -> {
                    ToyRun run = ToyRun.of(map(autoregressive(seed, 6000, memory), z -> Math.exp(z / 2)))
                            .weights(map(gaussian(seed + 500, 6000), z -> Math.exp(0.7 * z)));
                    return (memory > 0 ? run.chains(2000, 4000) : run)
                            .analyse("interval=" + rule, "contours=0.68", "fine_bins=256", "limits[x]=0 N")
                            .summary("x");
                })
                .toList();
        double stated = rootMeanSquare(
                runs.stream().mapToDouble(run -> run.errorsAt(0).upper()).toArray());
        double seen = scatter(runs.stream()
                .mapToDouble(run -> run.constraint().limits().get(0).upper())
                .toArray());

        assertThat(stated / seen).isBetween(0.75, 1.3);
    }

    @Test
    void anEndWithNoLimitHasNoErrorAndChainsThatDisagreeHaveLargeOnes() {
        double[] values = gaussian(1, 8000);
        ParameterSummary oneTail =
                ToyRun.of(map(values, Math::abs)).analyse("limits[x]=0 N").summary("x");
        assertThat(oneTail.errorsAt(0).lower()).isNaN();
        assertThat(oneTail.errorsAt(0).upper()).isPositive();

        double[] apart = joined(values, map(gaussian(2, 8000), x -> x + 1));
        assertThat(ToyRun.of(apart)
                        .chains(8000, 8000)
                        .analyse()
                        .summary("x")
                        .errorsAt(0)
                        .upper())
                .isGreaterThan(0.15);
    }

    @Test
    void aPeriodicLimitHasTheErrorOfTheUnwrappedOne() {
        double[] values = map(gaussian(3, 5000), x -> x / 2);
        LimitErrors.Ends plain =
                ToyRun.of(values).analyse("interval=equal-tails").summary("x").errorsAt(1);
        LimitErrors.Ends round = ToyRun.of(wrapped(values, 6))
                .analyse("interval=equal-tails", "limits[x]=0 6 periodic")
                .summary("x")
                .errorsAt(1);

        assertThat(round.lower()).isCloseTo(plain.lower(), withinPercentage(5));
        assertThat(round.upper()).isCloseTo(plain.upper(), withinPercentage(5));
    }

    @Test
    void bandsMatchTheScatterOfCurvesAndContours() {
        double[][] found = IntStream.range(0, RUNS)
                .parallel()
                .mapToObj(SamplingNoiseTest::heightsAndBands)
                .toArray(double[][]::new);
        IntFunction<double[]> column =
                k -> Arrays.stream(found).mapToDouble(run -> run[k]).toArray();

        assertThat(rootMeanSquare(column.apply(1)) / scatter(column.apply(0))).isBetween(0.75, 1.3);
        assertThat(rootMeanSquare(column.apply(3)) / scatter(column.apply(2))).isBetween(0.75, 1.3);
    }

    /** Returns the heights and their noise bands in 1D at x = 1, and in 2D on the 68% contour. */
    private static double[] heightsAndBands(int seed) {
        Analysis analysis = ToyRun.of(autoregressive(seed, 4000, 0.8), autoregressive(seed + 500, 4000, 0.8))
                .chains(2000, 2000)
                .analyse("fine_bins=128", "fine_bins_2D=32", "smooth_scale_1D=0.3", "smooth_scale_2D=0.4");
        SamplingNoise noise = analysis.noise();
        Density1D curve = analysis.density("x");
        Density2D plane = analysis.densities2D().of("x", "y");
        double[] band = noise.band("x").ofDensity();
        DensitySurface errors = new GridSurface(
                plane.withValues(noise.bands("x", "y", List.of(0.68)).byLevel().get(0)), 0);
        return new double[] {
            curve.at(1),
            curve.axis().interpolate(1, i -> band[i]),
            new GridSurface(plane, 0).at(1.5, 0) - ContourLevels.of(plane, List.of(0.68))[0],
            errors.at(1.5, 0)
        };
    }

    @Test
    void aSelectionHasTheProbabilityOfItsBox() {
        Analysis analysis = ToyRun.of(gaussian(1, 40_000), gaussian(2, 40_000)).analyse();
        BoxSelection found =
                analysis.select(Map.of("x", new Bounds(0, Double.POSITIVE_INFINITY), "y", new Bounds(-1, 1)));

        assertThat(found.probability()).isCloseTo(0.3413, within(0.007));
        assertThat(found.error()).isCloseTo(Math.sqrt(0.3413 * 0.6587 / 40_000), withinPercentage(2));
    }
}
