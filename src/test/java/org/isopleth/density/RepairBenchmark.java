package org.isopleth.density;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.figure.panel.Contour;
import org.isopleth.lab.PaperTargets;
import org.isopleth.samples.Run;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.Limit;
import org.isopleth.summary.RepairedSurface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints the figures of docs/evidence/repairs.md. It is run by name, and is no part of the test command. */
@Timeout(value = 2, unit = TimeUnit.HOURS)
class RepairBenchmark {
    private static final int REPEATS = Integer.getInteger("repeats", 3);
    private static final List<Double> LEVELS = List.of(0.68, 0.95);
    private static final List<Settings> ESTIMATORS = List.of(Settings.STANDARD, Settings.DEFAULTS);

    @Test
    void contours() {
        for (SamplingScheme sampling : SamplingScheme.values()) {
            for (Settings settings : ESTIMATORS) {
                List<double[]> scores = new ArrayList<>();
                for (HardShape shape : HardShapes.planes()) {
                    for (int seed = 100; seed < 100 + REPEATS; seed++) {
                        List<HardShape.Outline> found =
                                shape.outlines(Analysis.of(sampling.draw(shape, seed), settings), LEVELS);
                        int rings = Math.max(found.get(0).rings(), found.get(1).rings());
                        scores.add(new double[] {
                            100 * Math.abs(found.get(0).probability() - 0.68),
                            100 * Math.abs(found.get(1).probability() - 0.95),
                            rings > shape.rings() + 2 ? 100 : 0
                        });
                    }
                }
                print(
                        "%-8s %-8s gap at 68%%: mean %.1f, worst %.1f; at 95%%: %.1f, %.1f; ragged %.0f%%",
                        sampling,
                        settings.estimator(),
                        mean(scores, 0),
                        max(scores, 0),
                        mean(scores, 1),
                        max(scores, 1),
                        mean(scores, 2));
            }
        }
    }

    @Test
    void curves() {
        for (SamplingScheme sampling : SamplingScheme.values()) {
            for (Settings settings : ESTIMATORS) {
                List<double[]> scores = new ArrayList<>();
                for (HardShape shape : HardShapes.lines()) {
                    for (int seed = 100; seed < 100 + REPEATS; seed++) {
                        Analysis analysis = Analysis.of(sampling.draw(shape, seed), settings);
                        Limit limit = analysis.limits().constraint("x").limits().get(0);
                        scores.add(new double[] {
                            shape.distance(analysis.density("x")), 100 * Math.abs(shape.probability(limit) - 0.68)
                        });
                    }
                }
                print(
                        "%-8s %-8s L1: mean %.2f, worst %.2f; gap of the 68%% limits: mean %.1f, worst %.1f",
                        sampling,
                        settings.estimator(),
                        mean(scores, 0),
                        max(scores, 0),
                        mean(scores, 1),
                        max(scores, 1));
            }
        }
    }

    /** Counts the repairs of the paper's distributions, nearly all of which one kernel draws well. */
    @Test
    void ordinaryShapes() {
        for (SamplingScheme sampling : SamplingScheme.values()) {
            for (var targets : List.of(PaperTargets.IN_1D, PaperTargets.IN_2D)) {
                List<String> repaired = new ArrayList<>();
                for (KnownShape shape : KnownShapes.paper(targets)) {
                    for (int seed = 100; seed < 100 + 2 * REPEATS; seed++) {
                        Analysis analysis = Analysis.of(sampling.draw(shape, seed), Settings.DEFAULTS);
                        if (shape.isPlane()
                                ? analysis.surface("x", "y") instanceof RepairedSurface
                                : analysis.density("x").method().isRepaired()) {
                            repaired.add(shape.name);
                        }
                    }
                }
                print("%-8s %d of %d repaired: %s", sampling, repaired.size(), 2 * REPEATS * targets.size(), repaired);
            }
        }
    }

    /** Times a whole panel on one thread, from its curves being ready to its contours being traced. */
    @Test
    void speed() {
        List<KnownShape> ordinary = KnownShapes.paper(PaperTargets.IN_2D);
        for (int rows : new int[] {0, 1000, 10_000, 100_000}) {
            // The first round only warms Java up.
            int count = rows == 0 ? 10_000 : rows;
            SamplingScheme sampling = rows > 10_000 ? SamplingScheme.CHAIN : SamplingScheme.MANY;
            double[] totals = new double[2];
            for (KnownShape shape : ordinary) {
                Run run = sampling.draw(shape, count, 1);
                if (!(Analysis.of(run, Settings.DEFAULTS).surface("x", "y") instanceof RepairedSurface)) {
                    double[] times = milliseconds(run, ESTIMATORS, 7);
                    Arrays.setAll(totals, k -> totals[k] + times[k]);
                }
            }
            List<HardShape> shapes = HardShapes.planes();
            double[] times = shapes.stream()
                    .mapToDouble(
                            shape -> milliseconds(sampling.draw(shape, count, 1), List.of(Settings.DEFAULTS), 3)[0])
                    .toArray();
            double[] sorted = Arrays.stream(times).sorted().toArray();
            if (rows > 0) {
                print(
                        "%,7d rows: an ordinary panel takes %.1f%% longer; a hard one a median of %.0f ms, and at most %.0f. Over 250 ms: %s",
                        rows,
                        100 * (totals[1] / totals[0] - 1),
                        sorted[sorted.length / 2],
                        sorted[sorted.length - 1],
                        Stream.iterate(0, k -> k < times.length, k -> k + 1)
                                .filter(k -> times[k] > 250)
                                .map(k -> shapes.get(k) + " " + Math.round(times[k]))
                                .toList());
            }
        }
    }

    /** Returns the least processor time under each of the settings, which take turns. */
    private static double[] milliseconds(Run run, List<Settings> settings, int tries) {
        double[] least = new double[settings.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int turn = 0; turn < tries * least.length; turn++) {
            Analysis analysis = Analysis.of(run, settings.get(turn % least.length));
            analysis.warnings("x");
            analysis.warnings("y");
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            DensitySurface surface = analysis.surface("x", "y");
            Contour.trace(surface, surface.heights(LEVELS));
            double time = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e6;
            least[turn % least.length] = Math.min(least[turn % least.length], time);
        }
        return least;
    }

    private static double mean(List<double[]> scores, int index) {
        return scores.stream().mapToDouble(each -> each[index]).average().orElseThrow();
    }

    private static double max(List<double[]> scores, int index) {
        return scores.stream().mapToDouble(each -> each[index]).max().orElseThrow();
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
