package org.isopleth.lessons;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.Tabulated;
import org.isopleth.diagnostics.Autocorrelation;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.Sketch;
import org.isopleth.lab.Metropolis;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.Target;
import org.isopleth.lab.Target.Part;
import org.isopleth.lab.ToyRuns;
import org.isopleth.lessons.Outcome.Reading;
import org.isopleth.samples.Run;

/** A Metropolis chain: its step size, its correlation, and what thinning throws away. */
final class ChainLesson implements Lesson {
    private static final int WALK_STEPS = 400;

    /** Three panels share the row, and their type must not shrink. */
    private static final double NARROW = 185;

    private static final Dial.Slider STEP = Dial.Slider.geometric("step", "Step size", 0.05, 10, 0.4);
    private static final Dial.Slider THIN = new Dial.Slider(
            "thin", "Thinning: keep one step in", List.of(1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 30.0, 50.0, 100.0), 20);
    private static final Dial.Slider STEPS = Dial.Slider.geometric("steps", "Steps", 5000, 50_000, 20_000);
    private static final Dial.Choice<Target> TARGET = Dial.Choice.ofTargets(
            List.of(
                    Target.plane("round", "Round Gaussian", new Part(1, 0, 0, 1, 1, 0)),
                    Target.plane("ridge", "Narrow ridge", new Part(1, 0, 0, 1, 1, 0.95)),
                    PaperTargets.named("2d-hammer")),
            Target::title);
    private static final Sampling WHOLE = new Sampling(
            "chain",
            "Explore the chain",
            List.of(TARGET, STEP, STEPS, Dial.SEED),
            at -> run("Metropolis chain", at, 1));
    private static final Sampling THINNED = new Sampling(
            "thinned",
            "Explore the thinned chain",
            List.of(TARGET, STEP, STEPS, THIN, Dial.SEED),
            at -> run("Thinned chain", at, at.whole(THIN)));

    private static List<Metropolis.Move> walk(Positions at, int steps) {
        Target target = at.pick(TARGET);
        return Metropolis.round(point -> -StrictMath.log(target.shape(point[0], point[1])), at.number(STEP))
                .walk(new double[2], steps, at.random(0));
    }

    private static Run run(String name, Positions at, int thin) {
        return ToyRuns.chains(name, at.pick(TARGET).parameters(), List.of(walk(at, at.whole(STEPS))), thin);
    }

    @Override
    public String id() {
        return "chain";
    }

    @Override
    public List<Dial> ownDials() {
        return List.of(STEP, THIN, STEPS, TARGET);
    }

    @Override
    public List<Sampling> samplings() {
        return List.of(WHOLE, THINNED);
    }

    @Override
    public Outcome show(Desk desk) {
        Density2D joint = desk.surfaceOf(desk.positions().pick(TARGET));
        Density1D truth = Tabulated.across(joint);
        Analysis whole = desk.open(WHOLE);
        Analysis thinned = desk.open(THINNED);
        int steps = desk.positions().whole(STEPS);
        Sketch map = Board.toScale(joint, NARROW);
        Sketch.Regions regions = map.regions(joint, Board.LEVELS);
        regions.shade(Board.patch("", Board.GREY, 0.12));
        regions.outline(Board.TRUTH);
        map.dots(new double[0], new double[0], Board.dot("Accepted", Board.BLUE, 5));
        map.dots(new double[0], new double[0], Board.dot("Refused", Board.RED, 5));

        Sketch curves = Board.forCurves(truth, NARROW, Board.HEIGHT);
        Board.compare(curves, truth, whole.density("x"), Board.solid("Whole chain", Board.BLUE));
        Board.curve(curves, thinned.density("x"), Board.thin("Thinned", Board.GREEN, Dash.SOLID));
        double acceptance = (whole.samples().rows() - 1.0) / (steps - 1);
        CorrelationLength length = whole.correlation("x");
        double inSteps = steps / length.effectiveSamples();
        return new Outcome(
                List.of(
                        Board.panel("The walk", map, walk(desk.positions(), WALK_STEPS)),
                        Board.panel(
                                "How long it remembers",
                                memory(whole, desk.positions().whole(THIN))),
                        Board.panel("The density of x", curves)),
                List.of(
                        Reading.percent("acceptance", "Acceptance", acceptance),
                        Reading.rough("length", "Correlation length", inSteps)
                                .noting(length.resolved() ? "steps" : "steps, or more"),
                        Reading.count("for-mean", "$N_{\\rm eff}$ for the mean", length.effectiveSamples())
                                .noting("thinned: "
                                        + Reading.whole(thinned.correlation("x").effectiveSamples())),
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
            return "Short steps: most are accepted, but the chain only creeps.";
        }
        return acceptance < 0.1
                ? "Long steps: most are refused, so the chain stands still."
                : "The steps suit this target.";
    }

    private static Sketch memory(Analysis chain, int thin) {
        double reach = 200;
        Autocorrelation measured =
                Autocorrelation.of(chain.column("x"), 0, chain.samples().rows(), chain.repeats(), reach);
        Sketch sketch = new Sketch(
                Sketch.Side.linear("Lag (steps)", 0, reach),
                Sketch.Side.linear("Autocorrelation", -0.15, 1.05),
                NARROW,
                Board.HEIGHT);
        sketch.level(0, Board.GUIDE);
        double[] lags = IntStream.range(0, measured.values().length)
                .mapToDouble(k -> k * measured.stepsPerLag())
                .toArray();
        sketch.line(lags, measured.values(), Board.solid("Of $x$", Board.BLUE));
        sketch.upright(thin, Board.thin("Next step kept", Board.GREEN, Dash.DOTTED));
        return sketch;
    }
}
