package org.isopleth.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.SamplingNoise;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;

/** Seeded runs with awkward columns, weights and edits. Each gets its reports and plots, except as listed here. */
class AwkwardRunsTest {
    private static final List<DoubleUnaryOperator> SHAPES = List.of(
            z -> z,
            z -> 1e-250 * z,
            z -> 1e300 * z,
            z -> 1e9 + z / 100,
            z -> Math.exp(9 * z),
            Math::rint,
            z -> z > 2.5 ? 1 : 0,
            z -> z > 1 ? Double.NaN : z,
            z -> z > 2.5 ? 1e30 : z,
            z -> Math.max(0, z),
            z -> 4,
            z -> Math.rint(10 * z) / 10);
    private static final List<DoubleUnaryOperator> WEIGHTS = List.of(
            z -> 1,
            z -> Math.ceil(3 * Math.abs(z)),
            Math::exp,
            z -> Math.exp(40 * z),
            z -> 1e12 * Math.ceil(Math.abs(z)),
            z -> 1e-200 * Math.exp(z),
            z -> z > 0 ? 1e200 : 0);
    private static final List<String> EDITS = List.of(
            "derive d = x*y",
            "cut x < y",
            "cut abs(y) > 0.5",
            "cut x > 0",
            "thin 7",
            "prior y = 1 +- 0.3",
            "cool 3",
            "drop-chains 1",
            "bounds y -3 3 periodic");

    /** The seeds whose edits are refused, with the message. */
    private static final Map<Integer, String> REFUSED = Map.of(
            31,
            "toy, step 1 (thin 7): nested samples cannot be thinned by row. Use resample, which draws rows of equal weight");

    /** The seeds that leave x with one value, and that value. They get reports and plots, but no noise band. */
    private static final Map<Integer, String> FIXED_X =
            Map.of(1, "0", 2, "4", 5, "-0.8", 8, "4", 15, "1.12911814835", 16, "4", 19, "4", 34, "0");

    @RepeatedTest(40)
    void isReportedAndDrawnOrRefusedAsListed(RepetitionInfo repetition) {
        int seed = repetition.getCurrentRepetition();
        if (REFUSED.containsKey(seed)) {
            assertThatThrownBy(() -> analyse(seed))
                    .isInstanceOf(BadInputException.class)
                    .hasMessage(REFUSED.get(seed));
        } else {
            Analysis analysis = analyse(seed);
            checkReportsAndPlots(analysis);
            checkNoiseBand(analysis, seed);
        }
    }

    private static Analysis analyse(int seed) {
        Random random = Draws.random(seed);
        int[] lengths = random.ints(random.nextInt(1, 5), 0, 5)
                .map(k -> List.of(1, 4, 30, 300, 900).get(k))
                .toArray();
        int rows = Arrays.stream(lengths).sum();
        double[] z = Draws.autoregressive(random.nextLong(), rows, random.nextBoolean() ? 0 : 0.99);
        ToyRun run = ToyRun.of(
                        Draws.map(z, SHAPES.get(random.nextInt(SHAPES.size()))),
                        Draws.gaussian(random.nextLong(), rows))
                .weights(
                        Draws.map(Draws.gaussian(random.nextLong(), rows), WEIGHTS.get(random.nextInt(WEIGHTS.size()))))
                .minusLogPosterior(Draws.map(z, value -> value * value / 2))
                .chains(lengths);
        String[] edits = random.ints(random.nextInt(3), 0, EDITS.size())
                .mapToObj(EDITS::get)
                .toArray(String[]::new);
        ToyRun chosen = random.nextInt(5) == 0 ? run.nested() : run;
        return chosen.edited(Map.of(), List.of("fine_bins_2D=32", "fine_bins=64", "smooth_scale_2D=0.5"), edits);
    }

    private static void checkReportsAndPlots(Analysis analysis) {
        ConvergenceReport report = ConvergenceReport.of(analysis);
        assertThat(report.text() + StatsReport.of(analysis, List.of()).text()).doesNotContain("NaN times", "null");
        assertThat(report.verdict().converged() && analysis.samples().rows() < 100)
                .isFalse();
        DiagnosticPlots plots = new DiagnosticPlots(analysis, report.verdict());
        assertThat(new String(ImageFormat.SVG.render(plots.page(plots.usualNames(List.of()))), StandardCharsets.UTF_8))
                .contains("<svg")
                .doesNotContain("NaN", "Infinity");
    }

    private static void checkNoiseBand(Analysis analysis, int seed) {
        SamplingNoise noise = analysis.noise();
        if (FIXED_X.containsKey(seed)) {
            assertThatThrownBy(() -> noise.band("x"))
                    .isInstanceOf(BadInputException.class)
                    .hasMessage("x is fixed at " + FIXED_X.get(seed) + " in toy");
        } else {
            assertThat(noise.band("x").ofRelative()).isNotEmpty().doesNotContain(Double.NaN);
        }
    }
}
