package org.isopleth.inference.tension;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints the bias, scatter and stated error of the parameter shift and of the density at a point, for the docs. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class TensionBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 100);
    private static final int ROWS = Integer.getInteger("rows", 20_000);
    private static final String SHAPES = ".*(" + System.getProperty("shapes", "") + ").*";

    private record Measured(double value, double error) {}

    @Test
    void printsTheParameterShift() {
        ShiftCase.ALL.stream()
                .filter(shape -> ("shift " + shape.name()).matches(SHAPES))
                .forEach(shape -> print(shape.name(), shape.exactSigmas(1_000_000), seed -> {
                    ParameterShift found = shape.measured(ROWS, seed);
                    return new Measured(found.sigmas(), found.sigmasError());
                }));
    }

    @Test
    void printsTheDensityAtAPoint() {
        PointCase.ALL.stream()
                .filter(shape -> ("point " + shape.name()).matches(SHAPES))
                .forEach(shape -> print(shape.name(), Math.log(shape.density()), seed -> {
                    PointDensity found = shape.measured(ROWS, seed);
                    return new Measured(found.logDensity(), found.error());
                }));
    }

    /** The columns are the exact value, bias, scatter, stated error over scatter, seconds, and runs with only a limit. */
    private static void print(String name, double exact, IntFunction<Measured> run) {
        long start = System.nanoTime();
        List<Measured> found = IntStream.range(0, RUNS)
                .mapToObj(run)
                .filter(each -> !Double.isNaN(each.error))
                .toList();
        double seconds = (System.nanoTime() - start) / 1e9 / RUNS;
        assertThat(found).as(name).hasSizeGreaterThan(RUNS / 2);
        double mean = found.stream().mapToDouble(Measured::value).average().orElseThrow();
        double scatter = Math.sqrt(found.stream()
                        .mapToDouble(each -> Math.pow(each.value - mean, 2))
                        .sum()
                / (found.size() - 1));
        double stated = Math.sqrt(found.stream()
                .mapToDouble(each -> each.error * each.error)
                .average()
                .orElseThrow());
        System.out.printf(
                Locale.ROOT,
                "| %s | %.2f | %+.3f | %.3f | %.2f | %.2f | %d |%n",
                name,
                exact,
                mean - exact,
                scatter,
                stated / scatter,
                seconds,
                RUNS - found.size());
    }
}
