package org.isopleth.density;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.lab.PaperTargets;
import org.isopleth.samples.Run;
import org.isopleth.summary.ContourLevels;
import org.isopleth.summary.Limit;
import org.isopleth.work.ResultCache;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Prints the figures of docs/evidence/adaptive.md. It is run by name, and is no part of the test command. */
@Timeout(value = 6, unit = TimeUnit.HOURS)
class AdaptiveBenchmark {
    private static final int REPEATS = Integer.getInteger("repeats", 6);
    private static final List<Double> LEVELS = List.of(0.68, 0.95, 0.99);

    private static Map<String, List<KnownShape>> groups(boolean planes) {
        Map<String, List<KnownShape>> groups = new LinkedHashMap<>();
        groups.put("paper's", KnownShapes.paper(planes ? PaperTargets.IN_2D : PaperTargets.IN_1D));
        groups.put("other", planes ? KnownShapes.planes() : KnownShapes.lines());
        groups.put("periodic", planes ? KnownShapes.periodicPlanes() : KnownShapes.periodicLines());
        groups.put("unseen", planes ? KnownShapes.unseenPlanes() : KnownShapes.unseenLines());
        groups.keySet().removeIf(title -> !title.contains(System.getProperty("group", "")));
        return groups;
    }

    /** Returns the mean of some scores over the repeats: {@code [estimator][score]}. */
    private static double[][] means(
            KnownShape shape, SamplingScheme sampling, int repeats, Function<Analysis, double[]> scores) {
        List<List<double[]>> all = IntStream.range(0, repeats)
                .parallel()
                .mapToObj(repeat -> sampling.analyses(shape, 100 + repeat).stream()
                        .map(scores)
                        .toList())
                .toList();
        double[][] means = new double[2][all.get(0).get(0).length];
        for (List<double[]> repeat : all) {
            for (int k = 0; k < 2; k++) {
                for (int score = 0; score < means[k].length; score++) {
                    means[k][score] += repeat.get(k)[score] / repeats;
                }
            }
        }
        return means;
    }

    /** The first score of each is the squared error, whose ratios are averaged geometrically. The rest are averaged. */
    private static void report(boolean planes, int repeats, Function<KnownShape, Function<Analysis, double[]>> scorer) {
        groups(planes).forEach((title, shapes) -> {
            double[] logs = new double[SamplingScheme.values().length];
            List<double[][]> all = new ArrayList<>();
            for (KnownShape shape : shapes) {
                Function<Analysis, double[]> scores = scorer.apply(shape);
                double[] own = new double[logs.length];
                for (SamplingScheme sampling : SamplingScheme.values()) {
                    double[][] means = means(shape, sampling, repeats, scores);
                    all.add(means);
                    own[sampling.ordinal()] = Math.log(means[1][0] / means[0][0]);
                    logs[sampling.ordinal()] += own[sampling.ordinal()] / shapes.size();
                }
                System.out.println("    " + ratios(shape.name, own));
            }
            System.out.println(ratios(title + (planes ? " 2D" : " 1D"), logs));
            for (int k = 0; k < 2; k++) {
                int estimator = k;
                System.out.println((k == 0 ? "  standard " : "  adaptive ")
                        + IntStream.range(1, all.get(0)[0].length)
                                .mapToObj(score -> Numbers.brief(
                                        all.stream()
                                                .mapToDouble(means -> means[estimator][score])
                                                .average()
                                                .orElseThrow(),
                                        3))
                                .toList());
            }
        });
    }

    private static String ratios(String name, double[] logs) {
        return String.format(
                        Locale.ROOT,
                        "%-16s %.2f  ",
                        name,
                        Math.exp(Arrays.stream(logs).average().orElseThrow()))
                + Arrays.stream(logs)
                        .mapToObj(log -> String.format(Locale.ROOT, "%.2f", Math.exp(log)))
                        .toList();
    }

    @Test
    void curves() {
        System.out.println("Error over the standard's: in all, and for " + List.of(SamplingScheme.values()));
        System.out.println("Then the false peaks, and in points how far the shortest intervals are from " + LEVELS);
        report(false, 4 * REPEATS, shape -> analysis -> {
            Analysis shortest = Analysis.of(analysis.run(), analysis.settings().with("interval", "shortest"));
            double falsePeaks =
                    Math.max(0, KnownShape.peaks(shortest.density("x").values()) - shape.peaks());
            return DoubleStream.concat(
                            DoubleStream.of(shape.squaredError(shortest), falsePeaks),
                            shortest.limits().constraint("x").limits().stream()
                                    .mapToDouble(limit -> 100 * Math.abs(heldBy(limit, shape) - limit.level())))
                    .toArray();
        });
    }

    private static double heldBy(Limit limit, KnownShape shape) {
        return limit.pieces().isEmpty()
                ? limit.level()
                : limit.pieces().stream()
                        .mapToDouble(
                                piece -> shape.probabilityBelow(piece.upper()) - shape.probabilityBelow(piece.lower()))
                        .sum();
    }

    @Test
    void contours() {
        System.out.println("Error over the standard's: in all, and for " + List.of(SamplingScheme.values()));
        System.out.println("Then, in points, how far the true probability is from each of " + LEVELS
                + ", and the false islands at each");
        report(true, REPEATS, shape -> {
            int[] truePieces = LEVELS.stream().mapToInt(shape::pieces).toArray();
            return analysis -> {
                Density2D density = analysis.densities2D().of("x", "y");
                double[] heights = ContourLevels.of(density, LEVELS);
                double[] held = shape.probabilitiesAbove(density, heights);
                return Stream.of(
                                DoubleStream.of(shape.squaredError(analysis)),
                                IntStream.range(0, held.length)
                                        .mapToDouble(k -> 100 * Math.abs(held[k] - LEVELS.get(k))),
                                IntStream.range(0, held.length)
                                        .mapToDouble(k -> Math.max(
                                                0, KnownShape.pieces(density.values(), heights[k]) - truePieces[k])))
                        .flatMapToDouble(Function.identity())
                        .toArray();
            };
        });
    }

    /** Times one thread, after a warm-up round. The curves are ready, as they are when a panel is drawn. */
    @Test
    void speed() {
        List<KnownShape> shapes =
                groups(true).values().stream().flatMap(List::stream).toList();
        shapes.forEach(shape -> milliseconds(SamplingScheme.MANY.draw(shape, 0)));
        for (int rows : new int[] {1000, 10_000, 100_000}) {
            SamplingScheme sampling = rows > 10_000 ? SamplingScheme.CHAIN : SamplingScheme.MANY;
            List<double[]> times = shapes.stream()
                    .map(shape -> milliseconds(sampling.draw(shape, rows, 1)))
                    .toList();
            for (int part = 0; part < 3; part++) {
                int k = part;
                double[] sorted =
                        times.stream().mapToDouble(each -> each[k]).sorted().toArray();
                System.out.printf(
                        Locale.ROOT,
                        "%,7d rows, %-9s median %3.0f ms, 90%% within %3.0f, slowest %3.0f%n",
                        rows,
                        List.of("standard:", "adaptive:", "both:").get(k),
                        sorted[sorted.length / 2],
                        sorted[sorted.length * 9 / 10],
                        sorted[sorted.length - 1]);
            }
            System.out.println("  Over 100 ms for both: "
                    + IntStream.range(0, times.size())
                            .filter(k -> times.get(k)[2] > 100)
                            .mapToObj(k -> shapes.get(k).name)
                            .toList());
        }
    }

    /** Times the standard estimate, the adaptive one after it, and both. Each is the best of three tries. */
    private static double[] milliseconds(Run run) {
        List<double[]> tries = new ArrayList<>();
        while (tries.size() < 3) {
            ResultCache cache = ResultCache.unbounded();
            Analysis standard = Analysis.open("run", () -> run, Settings.DEFAULTS, cache);
            Analysis adaptive = Analysis.open("run", () -> run, Settings.DEFAULTS.with("estimator", "adaptive"), cache);
            adaptive.density("x");
            adaptive.density("y");
            long start = System.nanoTime();
            standard.densities2D().of("x", "y");
            long between = System.nanoTime();
            adaptive.densities2D().of("x", "y");
            long end = System.nanoTime();
            tries.add(new double[] {(between - start) / 1e6, (end - between) / 1e6, (end - start) / 1e6});
        }
        tries.sort(Comparator.comparingDouble(each -> each[2]));
        return tries.get(0);
    }

    /** Compares the stated errors of shortest intervals that are in one piece with their scatter between repeats. */
    @Test
    void samplingErrors() {
        for (String estimator : List.of("standard", "adaptive")) {
            Settings settings = Settings.DEFAULTS.with("interval", "shortest").with("estimator", estimator);
            double[] ratios = groups(false).values().stream()
                    .flatMap(List::stream)
                    .parallel()
                    .flatMapToDouble(shape -> Stream.of(SamplingScheme.FEW, SamplingScheme.CHAIN)
                            .flatMapToDouble(sampling -> statedOverScatter(IntStream.range(0, 5 * REPEATS)
                                    .mapToObj(seed -> Analysis.of(sampling.draw(shape, seed), settings)
                                            .summary("x"))
                                    .toList())))
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%s: stated error over scatter, for %d ends: median %.2f, 80%% from %.2f to %.2f%n",
                    estimator,
                    ratios.length,
                    ratios[ratios.length / 2],
                    ratios[ratios.length / 10],
                    ratios[ratios.length * 9 / 10]);
        }
    }

    private static DoubleStream statedOverScatter(List<ParameterSummary> runs) {
        return IntStream.range(0, 2 * LEVELS.size())
                .mapToDouble(end -> {
                    List<Limit> limits = runs.stream()
                            .map(run -> run.constraint().limits().get(end / 2))
                            .toList();
                    double[] values = limits.stream()
                            .mapToDouble(limit -> limit.pieces().size() != 1
                                    ? Double.NaN
                                    : end % 2 == 0 ? limit.lower() : limit.upper())
                            .toArray();
                    double mean = Arrays.stream(values).average().orElseThrow();
                    double variance = Arrays.stream(values)
                                    .map(value -> Math.pow(value - mean, 2))
                                    .sum()
                            / (values.length - 1);
                    double stated = runs.stream()
                            .map(run -> run.errors().ends().get(end / 2))
                            .mapToDouble(ends -> Math.pow(end % 2 == 0 ? ends.lower() : ends.upper(), 2))
                            .average()
                            .orElseThrow();
                    return Math.sqrt(stated / variance);
                })
                .filter(Double::isFinite);
    }
}
