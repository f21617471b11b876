package org.isopleth.lessons;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.diagnostics.Autocorrelation;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Metropolis;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.lab.TargetDistribution.Part;
import org.isopleth.lab.ToyRuns;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.Run;

/** The lesson on a Metropolis chain: its step size, its correlation, and what thinning throws away. */
final class ChainLesson implements Lesson {
    private static final int WALK_STEPS = 400;

    /** The width of a panel when three share a row, so that their text need not shrink. */
    private static final double NARROW = 185;

    private static final LessonControl.Slider STEP = LessonControl.Slider.geometric("step", "Step size", 0.05, 10, 0.4);
    private static final LessonControl.Slider THIN = new LessonControl.Slider(
            "thin", "Thinning: keep one step in", List.of(1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 30.0, 50.0, 100.0), 20);
    private static final LessonControl.Slider STEPS =
            LessonControl.Slider.geometric("steps", "Steps", 5000, 50_000, 20_000);
    private static final LessonControl.Choice<TargetDistribution> TARGET = LessonControl.Choice.ofTargets(
            List.of(
                    TargetDistribution.of2D("round", "Round Gaussian", new Part(1, 0, 0, 1, 1, 0)),
                    TargetDistribution.of2D("ridge", "Narrow ridge", new Part(1, 0, 0, 1, 1, 0.95)),
                    PaperTargets.named("2d-hammer")),
            TargetDistribution::title);
    private static final LessonRunSource WHOLE = new LessonRunSource(
            "chain",
            "Explore the chain",
            List.of(TARGET, STEP, STEPS, LessonControl.SEED),
            values -> run("Metropolis chain", values, 1));
    private static final LessonRunSource THINNED = new LessonRunSource(
            "thinned",
            "Explore the thinned chain",
            List.of(TARGET, STEP, STEPS, THIN, LessonControl.SEED),
            values -> run("Thinned chain", values, values.whole(THIN)));

    private static List<Metropolis.Move> walk(ControlValues values, int steps) {
        TargetDistribution target = values.pick(TARGET);
        return Metropolis.isotropic(point -> -StrictMath.log(target.shape(point[0], point[1])), values.number(STEP))
                .walk(new double[2], steps, values.random(0));
    }

    private static Run run(String name, ControlValues values, int thin) {
        return ToyRuns.chains(name, values.pick(TARGET).parameters(), List.of(walk(values, values.whole(STEPS))), thin);
    }

    @Override
    public String id() {
        return "chain";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(STEP, THIN, STEPS, TARGET);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(WHOLE, THINNED);
    }

    @Override
    public LessonResult show(LessonContext context) {
        Density2D joint = context.surfaceOf(context.values().pick(TARGET));
        Density1D truth = TabulatedDensity.marginalOfX(joint);
        Analysis whole = context.open(WHOLE);
        Analysis thinned = context.open(THINNED);
        int steps = context.values().whole(STEPS);
        SimplePlot map = LessonPlots.toScale(joint, NARROW);
        SimplePlot.Regions regions = map.regions(joint, LessonPlots.LEVELS);
        regions.shade(LessonPlots.patch("", LessonPlots.GREY, 0.12));
        regions.outline(LessonPlots.TRUTH);
        map.dots(new double[0], new double[0], LessonPlots.dot("Accepted", LessonPlots.BLUE, 5));
        map.dots(new double[0], new double[0], LessonPlots.dot("Refused", LessonPlots.RED, 5));

        SimplePlot curves = LessonPlots.forCurves(truth, NARROW, LessonPlots.HEIGHT);
        LessonPlots.compare(curves, truth, whole.density("x"), LessonPlots.solid("Whole chain", LessonPlots.BLUE));
        LessonPlots.curve(curves, thinned.density("x"), LessonPlots.thin("Thinned", LessonPlots.GREEN, Dash.SOLID));
        double acceptance = (whole.samples().rows() - 1.0) / (steps - 1);
        CorrelationLength length = whole.effectiveSizes().correlation("x");
        double inSteps = steps / length.effectiveSamples();
        return new LessonResult(
                List.of(
                        LessonPlots.panel("The walk", map, walk(context.values(), WALK_STEPS)),
                        LessonPlots.panel(
                                "How long it remembers",
                                autocorrelationPlot(whole, context.values().whole(THIN))),
                        LessonPlots.panel("The density of x", curves)),
                List.of(
                        Reading.percent("acceptance", "Acceptance", acceptance),
                        Reading.rough("length", "Correlation length", inSteps)
                                .noting(length.resolved() ? "steps" : "steps, or more"),
                        Reading.count("for-mean", "$N_{\\rm eff}$ for the mean", length.effectiveSamples())
                                .noting("thinned: "
                                        + Reading.whole(thinned.effectiveSizes()
                                                .correlation("x")
                                                .effectiveSamples())),
                        Reading.count(
                                        "for-density",
                                        "$N_{\\rm eff}$ for the density",
                                        whole.density("x").effectiveSamples())
                                .noting("thinned: "
                                        + Reading.whole(thinned.density("x").effectiveSamples())),
                        Reading.rough("error", "Error of the density", SquaredError.of(truth, whole.density("x")))
                                .noting("thinned: "
                                        + Reading.figures(SquaredError.of(truth, thinned.density("x")), 2))),
                verdict(acceptance));
    }

    static String verdict(double acceptance) {
        if (acceptance > 0.65) {
            return "Short steps: most are accepted, but the chain moves slowly.";
        }
        return acceptance < 0.1
                ? "Long steps: most are rejected, so the chain stands still."
                : "The steps suit this target.";
    }

    private static SimplePlot autocorrelationPlot(Analysis chain, int thin) {
        double reach = 200;
        Autocorrelation measured =
                Autocorrelation.of(chain.column("x"), 0, chain.samples().rows(), chain.stepWeight(), reach);
        SimplePlot plot = new SimplePlot(
                SimplePlot.Axis.linear("Lag (steps)", 0, reach),
                SimplePlot.Axis.linear("Autocorrelation", -0.15, 1.05),
                NARROW,
                LessonPlots.HEIGHT);
        plot.horizontalLine(0, LessonPlots.GUIDE);
        double[] lags = IntStream.range(0, measured.values().length)
                .mapToDouble(k -> k * measured.stepsPerLag())
                .toArray();
        plot.line(lags, measured.values(), LessonPlots.solid("Of $x$", LessonPlots.BLUE));
        plot.verticalLine(thin, LessonPlots.thin("Next step kept", LessonPlots.GREEN, Dash.DOTTED));
        return plot;
    }
}
