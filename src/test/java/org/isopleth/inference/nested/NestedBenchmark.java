package org.isopleth.inference.nested;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.inference.nested.PerfectRun.Shape;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.DeadPoints;
import org.junit.jupiter.api.Test;

/** Measures the figures of docs/use/nested.md, on repeated runs of a perfect sampler. */
class NestedBenchmark {
    private static final int RUNS = Integer.getInteger("runs", 200);
    private static final int LIVE = 200;
    private static final Shape GAUSSIAN = Shape.gaussian(3, 0.05);

    private record Measured(Shrinkage.Figures value, Shrinkage.Figures error, double insertion, boolean isUnfinished) {
        static Measured of(DeadPoints points) {
            var shrinkage = new Shrinkage(points);
            return new Measured(
                    shrinkage.expected(),
                    shrinkage.errors(),
                    InsertionRanks.of(points).orElseThrow().probability(),
                    Completion.whyUnfinished(points).isPresent());
        }
    }

    private static <T> List<T> repeated(String name, Function<Random, T> run) {
        return IntStream.range(0, RUNS)
                .mapToObj(seed -> run.apply(ToyRuns.random(name.hashCode(), seed)))
                .toList();
    }

    private static PerfectRun dynamic(Random random) {
        return PerfectRun.of(GAUSSIAN, 50, random).withThreads(GAUSSIAN.stoppedAt(-10), 350, -4, 1, random);
    }

    @Test
    void theErrorOfTheEvidenceIsItsScatter() {
        List<Shape> shapes = List.of(
                GAUSSIAN,
                Shape.gaussian(30, 0.03),
                Shape.smooth("Heavy tails, 4D", 4, radius -> -3.5 * Math.log1p(radius * radius / 3e-4), -24),
                Shape.smooth("Cusp, 6D", 6, radius -> -radius / 0.01, -28),
                Shape.smooth(
                        "Spike on a slab, 5D",
                        5,
                        radius -> Math.log(Math.exp(-radius * radius / 0.02) + 1e5 * Math.exp(-radius * radius / 2e-4)),
                        -27),
                Shape.plateaus(),
                Shape.gaussian(2, 0.1).within(0.3));
        shapes.forEach(shape -> report(shape.name(), shape, random -> PerfectRun.of(shape, LIVE, random)));
        report("Dynamic", GAUSSIAN, NestedBenchmark::dynamic);
    }

    private static void report(String name, Shape shape, Function<Random, PerfectRun> sampler) {
        List<Measured> runs =
                repeated(name, random -> Measured.of(sampler.apply(random).deadPoints()));
        var evidence = NestedCalibration.of(runs, run -> run.value.logEvidence(), run -> run.error.logEvidence());
        System.out.printf(
                "%s%n  ln Z %s%n  D_KL %s%n  d    %s%n  insertion p < 0.05 in %d, < 0.01 in %d; called unfinished %d%n",
                name,
                evidence.against(shape.truth().logEvidence()),
                NestedCalibration.of(runs, run -> run.value.klDivergence(), run -> run.error.klDivergence())
                        .against(shape.truth().klDivergence()),
                NestedCalibration.of(runs, run -> run.value.dimensionality(), run -> run.error.dimensionality())
                        .against(shape.truth().dimensionality()),
                runs.stream().filter(run -> run.insertion < 0.05).count(),
                runs.stream().filter(run -> run.insertion < 0.01).count(),
                runs.stream().filter(Measured::isUnfinished).count());
        assertThat(evidence.ratio()).as(name).isBetween(0.7, 1.4);
    }

    @Test
    void theInsertionTestFindsASamplerThatMissesTheEdgeOfEachContour() {
        for (double reach : new double[] {0.98, 0.95, 0.9}) {
            List<DeadPoints> runs = repeated(
                    "reach",
                    random -> new PerfectRun(List.of())
                            .withThreads(GAUSSIAN, LIVE, 0, reach, random)
                            .deadPoints());
            System.out.printf(
                    Locale.ROOT,
                    "Reach %.2f: bias of ln Z %+.2f, p < 0.01 in %d of %d%n",
                    reach,
                    runs.stream().mapToDouble(DeadPoints::logEvidence).average().orElseThrow()
                            - GAUSSIAN.truth().logEvidence(),
                    runs.stream()
                            .filter(run -> InsertionRanks.of(run).orElseThrow().probability() < 0.01)
                            .count(),
                    RUNS);
        }
    }

    @Test
    void theErrorsOfLimitsAreTheirScatter() {
        reportLimits("Gaussian, 3D", random -> PerfectRun.of(GAUSSIAN, LIVE, random));
        reportLimits("Gaussian, 30D", random -> PerfectRun.of(Shape.gaussian(30, 0.03), LIVE, random));
        reportLimits("Dynamic", NestedBenchmark::dynamic);
    }

    private static void reportLimits(String name, Function<Random, PerfectRun> sampler) {
        List<PerfectRun> runs = repeated(name, sampler);
        for (String rule : List.of("equal-tails", "shortest")) {
            for (String parameter : List.of("x", "r")) {
                System.out.printf(
                        "%s, %s, %s: %s; without dead points %s%n",
                        name,
                        rule,
                        parameter,
                        ratios(runs, true, rule, parameter),
                        ratios(runs, false, rule, parameter));
            }
        }
    }

    /** Returns the stated error over the scatter, for the upper ends of the 68% and 95% limits. */
    private static String ratios(List<PerfectRun> runs, boolean hasDeadPoints, String rule, String parameter) {
        List<ParameterSummary> summaries = runs.stream()
                .map(run -> Analysis.of(run.run(hasDeadPoints), Settings.DEFAULTS.with("interval", rule))
                        .summary(parameter))
                .toList();
        return IntStream.range(0, 2)
                .mapToObj(level -> NestedCalibration.of(
                        summaries,
                        each -> each.constraint().limits().get(level).upper(),
                        each -> each.errors().ends().get(level).upper()))
                .map(found -> String.format(Locale.ROOT, "%.2f", found.ratio()))
                .toList()
                .toString();
    }
}
