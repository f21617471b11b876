package org.isopleth.inference.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints the bias and scatter of ln Z over many chains of each known posterior, beside the stated error. */
class ChainEvidenceBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 100);
    private static final int ROWS = Integer.getInteger("rows", 20_000);
    private static final double CORRELATION = Double.parseDouble(System.getProperty("correlation", "0.8"));

    @Test
    @Timeout(3600)
    void statedErrorsMatchTheScatter() {
        System.out.println(
                "| Shape | Parameters | Refused | Bias | Scatter | Stated error ÷ scatter | Worst | Parts | ms |");
        List<Double> ratios = new ArrayList<>();
        for (KnownPosterior shape : KnownPosterior.values()) {
            if (!shape.name().matches(System.getProperty("shapes", ".*"))) {
                continue;
            }
            long start = System.nanoTime();
            List<ChainEvidence> all = IntStream.range(0, RUNS)
                    .mapToObj(seed -> shape.chain(ROWS, CORRELATION, seed).evidence())
                    .toList();
            List<ChainEvidence> given =
                    all.stream().filter(each -> each.failure().isEmpty()).toList();
            double bias = mean(given, ChainEvidence::logZ);
            double scatter =
                    Math.sqrt(mean(given, each -> Math.pow(each.logZ() - bias, 2)) * given.size() / (given.size() - 1));
            ratios.add(Math.sqrt(mean(given, each -> each.error() * each.error())) / scatter);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %s | %+.4f | %.4f | %.2f | %.3f | %.1f | %d |%n",
                    shape,
                    shape.dimensions,
                    all.stream()
                            .flatMap(each -> each.failure().stream())
                            .collect(Collectors.groupingBy(each -> each, Collectors.counting())),
                    bias,
                    scatter,
                    ratios.get(ratios.size() - 1),
                    given.stream()
                            .mapToDouble(each -> Math.abs(each.logZ()))
                            .max()
                            .orElse(Double.NaN),
                    mean(given, ChainEvidence::components),
                    (System.nanoTime() - start) / 1_000_000 / RUNS);
        }
        assertThat(ratios).allMatch(ratio -> ratio > 0.7 && ratio < 1.4);
    }

    private static double mean(List<ChainEvidence> runs, ToDoubleFunction<ChainEvidence> value) {
        return runs.stream().mapToDouble(value).average().orElse(Double.NaN);
    }

    @Test
    void printsTheWarmTimeOfALargeRun() {
        for (KnownPosterior shape : List.of(
                KnownPosterior.GAUSSIAN,
                KnownPosterior.CURVED,
                KnownPosterior.BOUNDED,
                KnownPosterior.SKEWED,
                KnownPosterior.TWO_PEAKS,
                KnownPosterior.HEAVY_TAILS)) {
            KnownPosterior.Rows rows = shape.chain(30, 100_000, CORRELATION, 1);
            rows.evidence();
            rows.evidence();
            long start = System.nanoTime();
            ChainEvidence found = rows.evidence();
            System.out.printf(Locale.ROOT, "%s, 100,000 × 30: %d ms%n", shape, (System.nanoTime() - start) / 1_000_000);
            assertThat(found.logZ()).isCloseTo(0, within(0.05));
        }
    }
}
