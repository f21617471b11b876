package org.isopleth.lessons;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.density.TabulatedDensity;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.CorrelationLength;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.Metropolis;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.lab.TargetDistribution.Part;
import org.isopleth.lab.ToyRuns;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.Run;
import org.isopleth.samples.WeightedValues;

/** The lesson on chains that are caught in one of two modes, and the tests that do and do not notice. */
final class ConvergenceLesson implements Lesson {
    private static final int CHAINS = 4;
    private static final double LEFT_SHARE = 0.7;
    private static final List<Color> COLORS =
            List.of(LessonPlots.BLUE, LessonPlots.GREEN, LessonPlots.ORANGE, LessonPlots.RED);

    private static final LessonControl.Slider GAP =
            LessonControl.Slider.even("gap", "Distance between the modes", 0, 16, 0.5, 14);
    private static final LessonControl.Slider RIGHT =
            LessonControl.Slider.even("right", "Chains that start on the right", 0, CHAINS, 1, 2);
    private static final LessonControl.Slider STEP = LessonControl.Slider.geometric("step", "Step size", 0.3, 15, 2);
    private static final LessonControl.Slider STEPS =
            LessonControl.Slider.geometric("steps", "Steps of each chain", 300, 20_000, 4000);
    private static final LessonRunSource SAMPLES =
            new LessonRunSource("modes", List.of(GAP, RIGHT, STEP, STEPS, LessonControl.SEED), ConvergenceLesson::draw);

    private static TargetDistribution target(ControlValues values) {
        double half = values.number(GAP) / 2;
        return TargetDistribution.of1D(
                "modes", "Two modes", Part.of(LEFT_SHARE, -half, 1), Part.of(1 - LEFT_SHARE, half, 1));
    }

    private static Run draw(ControlValues values) {
        TargetDistribution target = target(values);
        Metropolis sampler = Metropolis.isotropic(point -> -target.logDensity(point[0]), values.number(STEP));
        List<List<Metropolis.Move>> walks = IntStream.range(0, CHAINS)
                .mapToObj(chain -> {
                    double start = target.parts()
                            .get(chain < CHAINS - values.whole(RIGHT) ? 0 : 1)
                            .x();
                    return sampler.walk(new double[] {start}, values.whole(STEPS), values.random(chain));
                })
                .toList();
        return ToyRuns.chains("Four chains, two modes", target.parameters(), walks, 1);
    }

    @Override
    public String id() {
        return "convergence";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(GAP, RIGHT, STEP, STEPS);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        Density1D truth = target(context.values()).curve();
        Analysis run = context.open(SAMPLES);
        int steps = context.values().whole(STEPS);
        SimplePlot.Axis x = LessonPlots.across("$x$", truth);
        SimplePlot traces = LessonPlots.newPlot(SimplePlot.Axis.linear("Step", 0, steps), x);
        for (int chain = 0; chain < CHAINS; chain++) {
            LessonPlots.trace(
                    traces,
                    run,
                    chain,
                    steps,
                    new SimplePlot.Marker(
                            "Chain " + (chain + 1), ColorMap.faded(COLORS.get(chain), 0.85), 0.8, Dash.SOLID));
        }
        SimplePlot curves = LessonPlots.newPlot(x, SimplePlot.Axis.linear("Density", 0, 0.46));
        LessonPlots.compare(curves, truth, run.density("x"), LessonPlots.solid("All four chains", LessonPlots.BLUE));

        ParameterConvergence tests = run.convergence().ofParameter("x");
        Verdict verdict = run.convergence().verdict();
        double rMinus1Limit = run.convergence().rMinus1Limit();
        double rMinus1 = run.convergence().gelmanRubin().rMinus1().orElse(Double.NaN);
        double within = IntStream.range(0, CHAINS)
                .mapToDouble(chain -> effectiveSamplesOf(run, chain))
                .sum();
        double trueShare = TabulatedDensity.probability(truth, 0, Double.POSITIVE_INFINITY);
        double share = run.column("x").fractionBetween(0, Double.POSITIVE_INFINITY);
        return new LessonResult(
                List.of(LessonPlots.panel("The traces", traces), LessonPlots.panel("The density", curves)),
                List.of(
                        judged(
                                Reading.rough("r-minus-1", "$R-1$", rMinus1),
                                rMinus1 <= rMinus1Limit,
                                "≤" + Numbers.brief(rMinus1Limit, 2)),
                        judged(
                                Reading.of(
                                        "r-hat",
                                        "$\\hat R$",
                                        Reading.decimals(tests.ranks().rHat(), 3)),
                                tests.ranks().rHat() <= tests.rHatLimit(),
                                "≤" + Numbers.brief(tests.rHatLimit(), 4)),
                        enough(
                                Reading.count("across", "$N_{\\rm eff}$, across", tests.minEffectiveSamples()),
                                tests.minEffectiveSamples()),
                        enough(Reading.count("within", "$N_{\\rm eff}$, within", within), within),
                        Reading.percent("share", "Weight at $x > 0$", share)
                                .noting("truth: " + Reading.decimals(100 * trueShare, 0) + "%"),
                        Reading.rough("error", "Error of the density", SquaredError.of(truth, run.density("x")))),
                "The verdict: “" + verdict.headline() + "”"
                        + (verdict.converged() && Math.abs(share - trueShare) > 0.1
                                ? " It is wrong, and no test can tell."
                                : ""));
    }

    /** Returns the effective samples of one chain, as if it were the whole run. */
    private static double effectiveSamplesOf(Analysis run, int chain) {
        int from = run.samples().chainStarts()[chain];
        int to = run.samples().chainStarts()[chain + 1];
        WeightedValues x = run.column("x");
        WeightedValues own =
                WeightedValues.of(Arrays.copyOfRange(x.values(), from, to), Arrays.copyOfRange(x.weights(), from, to));
        return own.isConstant()
                ? 1
                : CorrelationLength.ofChains(own, new int[] {0, to - from}).effectiveSamples();
    }

    private static Reading enough(Reading reading, double samples) {
        return judged(reading, samples >= ChainScreen.ENOUGH_SAMPLES, "≥" + Numbers.exact(ChainScreen.ENOUGH_SAMPLES));
    }

    private static Reading judged(Reading reading, boolean passes, String threshold) {
        return reading.judged(passes, (passes ? "passes: " : "fails: needs ") + threshold);
    }
}
