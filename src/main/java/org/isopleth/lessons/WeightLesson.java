package org.isopleth.lessons;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.diagnostics.WeightSpread;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.lab.WeightedSamplers;
import org.isopleth.lessons.LessonControl.Choice.Item;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** The lesson on importance and nested samples of one target, and what their uneven weights cost. */
final class WeightLesson implements Lesson {
    private static final TargetDistribution TARGET = PaperTargets.named("skew");

    /** One error is too noisy to show a cost, so it is averaged over this many seeds. */
    private static final int RUNS = 12;

    private static final int MAX_DOTS = 700;

    private static final LessonControl.Choice<Boolean> NESTED = new LessonControl.Choice<>(
            "sampler",
            "Sampler",
            List.of(new Item<>("importance", "Importance", false), new Item<>("nested", "Nested", true)),
            "importance");
    private static final LessonControl.Slider MEAN =
            LessonControl.Slider.even("mean", "Proposal: centre", -3, 3, 0.1, -1.5);
    private static final LessonControl.Slider SD =
            LessonControl.Slider.geometric("sd", "Proposal: width", 0.4, 20, 1.5);
    private static final LessonControl.Slider REACH = new LessonControl.Slider(
            "reach", "Prior: half-width", List.of(5.0, 10.0, 30.0, 100.0, 1e3, 1e4, 1e5, 1e6), 100);
    private static final LessonControl.Slider ROWS =
            LessonControl.Slider.geometric("n", "Samples $N$", 300, 5000, 2000);
    private static final LessonRunSource SAMPLES = new LessonRunSource(
            "weights", List.of(NESTED, MEAN, SD, REACH, ROWS, LessonControl.SEED), values -> draw(values, 0));

    private static Run draw(ControlValues values, int run) {
        return values.pick(NESTED)
                ? WeightedSamplers.nested(TARGET, values.number(REACH), values.whole(ROWS), values.random(run))
                : WeightedSamplers.importance(
                        TARGET, values.number(MEAN), values.number(SD), values.whole(ROWS), values.random(run));
    }

    @Override
    public String id() {
        return "weights";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(NESTED, MEAN, SD, REACH, ROWS);
    }

    @Override
    public boolean uses(LessonControl control, ControlValues values) {
        return !(values.pick(NESTED) ? List.<LessonControl>of(MEAN, SD) : List.<LessonControl>of(REACH))
                .contains(control);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        ControlValues values = context.values();
        Density1D truth = context.curveOf(TARGET);
        Analysis samples = context.open(SAMPLES);
        WeightSpread spread = WeightSpread.of(samples.samples().weights());
        SimplePlot.Axis across = SimplePlot.Axis.linear("$x$", -5, 4);
        SimplePlot curves = LessonPlots.newPlot(across, LessonPlots.densityAxis(truth, samples.density("x")));
        curves.bars(
                LessonPlots.unweighted(samples.run().samples().column(0), 0.25, across.lower(), across.upper()),
                LessonPlots.HISTOGRAM.named("Samples, unweighted"));
        LessonPlots.compare(curves, truth, samples.density("x"));

        double weighted = context.shared(
                "weighted error",
                SAMPLES.controls(),
                Double.class,
                own -> meanError(truth, run -> draw(own.values(), run)));
        double even = context.shared(
                "even error",
                List.of(ROWS, LessonControl.SEED),
                Double.class,
                own -> meanError(
                        truth,
                        run -> TARGET.draw(
                                own.values().whole(ROWS), own.values().random(run))));
        double share = spread.effectiveSamples() / values.whole(ROWS);
        String overRuns = "mean of " + RUNS + " runs";
        return new LessonResult(
                List.of(
                        LessonPlots.panel("The density", curves),
                        LessonPlots.panel("The weights", weights(samples.run().samples(), across))),
                List.of(
                        Reading.count("effective", "$N_{\\rm eff}$", spread.effectiveSamples())
                                .noting(Numbers.percent(share, 2) + " of $N$"),
                        Reading.count("half", "Samples with half the weight", spread.rowsForHalf()),
                        values.pick(NESTED)
                                ? Reading.count(
                                        "live",
                                        "Live points",
                                        WeightedSamplers.livePoints(values.number(REACH), values.whole(ROWS)))
                                : Reading.percent("heaviest", "Heaviest sample", spread.heaviestShare())
                                        .noting("of all the weight"),
                        Reading.rough("error", "Error of this estimate", SquaredError.of(truth, samples.density("x"))),
                        Reading.rough("typical", "Error with these weights", weighted)
                                .noting(overRuns),
                        Reading.rough("even", "Error with equal weights", even).noting(overRuns)),
                "These weights make the error " + Reading.figures(weighted / even, 2)
                        + " times that of $N$ samples drawn from the target itself.");
    }

    private static double meanError(Density1D truth, IntFunction<Run> draw) {
        return IntStream.range(0, RUNS)
                .mapToDouble(run -> SquaredError.of(
                        truth, Analysis.of(draw.apply(run), Settings.STANDARD).density("x")))
                .average()
                .orElseThrow();
    }

    /** Plots the weights of every few samples, and of all the heaviest. */
    private static SimplePlot weights(Samples samples, SimplePlot.Axis across) {
        double mean = Arrays.stream(samples.weights()).average().orElseThrow();
        int stride = samples.rows() / MAX_DOTS + 1;
        int[] shown = IntStream.range(0, samples.rows())
                .filter(row -> row % stride == 0 || samples.weights()[row] > 20 * mean)
                .toArray();
        SimplePlot plot = LessonPlots.newPlot(across, SimplePlot.Axis.logarithmic("Weight / mean weight", 5e-4, 2e3));
        plot.horizontalLine(1, LessonPlots.thin("Equal weights", Color.BLACK, Dash.DOTTED));
        plot.dots(
                Arrays.stream(shown).mapToDouble(row -> samples.column(0)[row]).toArray(),
                Arrays.stream(shown)
                        .mapToDouble(row -> samples.weights()[row] / mean)
                        .toArray(),
                LessonPlots.dot("A sample", LessonPlots.BLUE, 2.6));
        return plot;
    }
}
