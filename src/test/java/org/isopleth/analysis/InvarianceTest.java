package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.isopleth.samples.Draws.autoregressive;
import static org.isopleth.samples.Draws.correlatedWith;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.joined;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.wrapped;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.density.Integrals;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvarianceTest {
    private static final int ROWS = 4000;

    private static void assertSameShape(double[] actual, double factor, double[] expected, double tolerance) {
        double peak = Arrays.stream(expected).max().orElseThrow();
        assertThat(actual).hasSameSizeAs(expected);
        // AssertJ takes seconds to compare whole grids.
        double largestError = IntStream.range(0, actual.length)
                .mapToDouble(cell -> Math.abs(actual[cell] * factor - expected[cell]))
                .max()
                .orElseThrow();
        assertThat(largestError).isCloseTo(0, within(tolerance * peak));
    }

    private static double[] ends(Analysis analysis) {
        return analysis.summary("x").constraint().limits().stream()
                .flatMapToDouble(limit -> Arrays.stream(new double[] {limit.lower(), limit.upper()}))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"0, 1e-30, 1", "0, 1e30, 1", "1e6, 1, 1", "-7, 0.03, 1", "0, 1, 1e-200", "0, 1, 1e200", "0, 1, 3"})
    void followsAShiftAndAScaleAndIgnoresTheScaleOfTheWeights(double shift, double scale, double weightScale) {
        double[] normal = autoregressive(1, ROWS, 0.7);
        double[] x = map(normal, value -> Math.exp(value / 3));
        double[] y = map(correlatedWith(normal, 2, 0.6), value -> Math.abs(value + 1));
        double[] weights = Draws.of(3, ROWS, random -> 1 + random.nextDouble());
        Analysis plain = ToyRun.of(x, y).weights(weights).chains(1500, 2500).analyse("limits[y]=0 N");
        Analysis moved = ToyRun.of(map(x, value -> shift + scale * value), y)
                .weights(map(weights, weight -> weight * weightScale))
                .chains(1500, 2500)
                .analyse("limits[y]=0 N");

        assertThat(map(ends(moved), end -> (end - shift) / scale)).containsExactly(ends(plain), within(1e-5));
        assertSameShape(moved.density("x").values(), scale, plain.density("x").values(), 1e-5);
        assertSameShape(
                joined(moved.densities2D().of("x", "y").values()),
                scale,
                joined(plain.densities2D().of("x", "y").values()),
                1e-5);
        assertThat(moved.overview().inWords()).isEqualTo(plain.overview().inWords());
        assertThat(moved.overview().totalWeight() / weightScale)
                .isCloseTo(Arrays.stream(weights).sum(), withinPercentage(1e-9));
        assertThat(moved.convergence().ofParameter("x").lengthInWeights() / weightScale)
                .isCloseTo(plain.convergence().ofParameter("x").lengthInWeights(), withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {45, 100, 180, 271.3})
    void turnsWithAPeriodicParameter(double turn) {
        double[] angles = map(gaussian(1, 20_000), x -> 180 + 55 * x);
        double[] y = gaussian(2, angles.length);
        Analysis plain = ToyRun.of(wrapped(angles, 360), y).analyse("limits[x]=0 360 periodic");
        Analysis turned = ToyRun.of(wrapped(map(angles, x -> x + turn), 360), y).analyse("limits[x]=0 360 periodic");

        assertThat(Integrals.largestError(
                        turned.density("x"), x -> plain.density("x").at(x - turn)))
                .isLessThan(0.005 * plain.density("x").peak());
        assertThat(wrapped(map(ends(turned), end -> end - turn), 360)).containsExactly(ends(plain), within(1.5));
        for (double angle = 0; angle < 360; angle += 30) {
            assertThat(Integrals.nearest(turned.densities2D().of("x", "y"), angle + turn, 0))
                    .isCloseTo(
                            Integrals.nearest(plain.densities2D().of("x", "y"), angle, 0),
                            within(0.03 / (2 * Math.PI * 55)));
        }
    }

    @Test
    void givesTheSameBitsOnAnyNumberOfThreads() throws Exception {
        assertThat(resultsOn(4)).isEqualTo(resultsOn(1));
    }

    private static List<String> resultsOn(int threads) throws Exception {
        double[] x = autoregressive(1, ROWS, 0.8);
        ToyRun run = ToyRun.of(x, correlatedWith(x, 2, 0.8))
                .with(Parameter.named("z"), AwkwardShape.ROUNDED.draw(3, ROWS))
                .chains(ROWS / 2, ROWS / 2);
        List<Function<Analysis, Object>> requests = List.of(
                Analysis::overview,
                analysis ->
                        Arrays.deepHashCode(analysis.densities2D().of("x", "y").values()),
                analysis ->
                        Arrays.deepHashCode(analysis.densities2D().of("y", "x").values()),
                analysis ->
                        Arrays.deepHashCode(analysis.densities2D().of("z", "x").values()),
                analysis -> analysis.summary("x"),
                analysis -> analysis.summary("z"),
                analysis -> analysis.convergence().ofParameter("y"));
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Analysis analysis = pool.submit(() -> run.analyse()).get();
            return pool.submit(() -> requests.parallelStream()
                            .map(request -> request.apply(analysis).toString())
                            .toList())
                    .get();
        } finally {
            pool.shutdown();
        }
    }
}
