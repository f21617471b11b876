package org.isopleth.lessons;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.special.Erf;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.Evidences;
import org.isopleth.analysis.inference.RunEvidence;
import org.isopleth.analysis.inference.SavageDickey;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.figure.chart.SimplePlot.Axis;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** The lesson on how the width of a prior changes the evidence, while the limits stay. */
final class EvidenceLesson implements Lesson {
    private static final int ROWS = 5000;
    private static final int CURVE_POINTS = 400;
    private static final double NARROWEST = 1;
    private static final double WIDEST = 1000;

    private static final LessonControl.Slider REACH =
            LessonControl.Slider.geometric("reach", "Prior: half-width $W$", NARROWEST, WIDEST, 6);
    private static final LessonControl.Slider MEASURED =
            LessonControl.Slider.even("measured", "Measured value $m$", 0, 4, 0.1, 2.5);
    private static final LessonRunSource SAMPLES = new LessonRunSource(
            "evidence",
            List.of(REACH, MEASURED, LessonControl.SEED),
            values -> Model.of(values).draw(values));

    /** One measurement of x with an error of 1, under a flat prior from −reach to reach. */
    private record Model(double measured, double reach) {
        static Model of(ControlValues values) {
            return new Model(values.number(MEASURED), values.number(REACH));
        }

        double logLikelihood(double x) {
            return -(x - measured) * (x - measured) / 2 - Math.log(2 * Math.PI) / 2;
        }

        /** Returns the integral of the likelihood up to x. */
        private double below(double x) {
            return Erf.erfc((measured - x) / Math.sqrt(2)) / 2;
        }

        double logEvidence() {
            return Math.log((below(reach) - below(-reach)) / (2 * reach));
        }

        /** Returns ln of the Bayes factor of x = 0, against this model. */
        double logBayesFactor() {
            return logLikelihood(0) - logEvidence();
        }

        /** Every width bends the same random numbers, so that only the prior moves the limits. */
        Run draw(ControlValues values) {
            double[] x = values.random(0)
                    .doubles(ROWS)
                    .map(share -> below(-reach) + share * (below(reach) - below(-reach)))
                    .map(share -> measured + Math.sqrt(2) * Erf.erfInv(2 * share - 1))
                    .map(value -> Math.max(-reach, Math.min(reach, value)))
                    .toArray();
            double logWidth = Math.log(2 * reach);
            return Run.of(
                    "evidence",
                    "example",
                    new Samples(
                            List.of(
                                    Parameter.named("x").withLabel("x").withBounds(new Bounds(-reach, reach), false),
                                    Parameter.named("minuslogprior").withBookkeeping(true)),
                            new double[][] {
                                x, Arrays.stream(x).map(value -> logWidth).toArray()
                            },
                            Arrays.stream(x).map(value -> 1).toArray(),
                            Arrays.stream(x)
                                    .map(value -> logWidth - logLikelihood(value))
                                    .toArray(),
                            new int[] {ROWS},
                            SamplerKind.UNCORRELATED));
        }
    }

    @Override
    public String id() {
        return "evidence";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(REACH, MEASURED);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        Model model = Model.of(context.values());
        Analysis samples = context.open(SAMPLES);
        RunEvidence evidence = Evidences.of(samples);
        double[] limits = samples.quantiles("x", 0.025, 0.975);
        double exact = model.logBayesFactor();
        double estimated = model.logLikelihood(0) - evidence.logZ();
        Optional<SavageDickey> ratio = SavageDickey.of(samples, Map.of("x", 0.0), Optional.empty())
                .result()
                .filter(found -> !found.posterior().isUpperLimit());
        return new LessonResult(
                List.of(
                        LessonPlots.panel("The posterior and the prior", densities(model, samples, limits)),
                        LessonPlots.panel("The Bayes factor for x = 0", factors(model, estimated))),
                List.of(
                        Reading.of(
                                "limits",
                                "95% limits on $x$",
                                Reading.decimals(limits[0], 2) + " to " + Reading.decimals(limits[1], 2)),
                        Reading.of("evidence", "$\\ln Z$ from the samples", Reading.decimals(evidence.logZ(), 2))
                                .noting("exactly " + Reading.decimals(model.logEvidence(), 2)),
                        Reading.of("factor", "$\\ln B$ for $x = 0$", Reading.decimals(estimated, 2))
                                .noting("exactly " + Reading.decimals(exact, 2)),
                        Reading.of(
                                        "ratio",
                                        "$\\ln B$ by Savage-Dickey",
                                        Reading.decimals(
                                                ratio.map(SavageDickey::logBayesFactor)
                                                        .orElse(Double.NaN),
                                                2))
                                .noting(ratio.map(found -> "± " + Reading.decimals(found.error(), 2))
                                        .orElse("too few samples near 0"))),
                Math.abs(exact) < 1
                        ? "With this prior, the data do not decide between $x = 0$ and a free $x$."
                        : "With this prior, the data favour " + (exact > 0 ? "$x = 0$" : "a free $x$") + " by "
                                + Reading.figures(Math.exp(Math.abs(exact)), 2) + " to 1.");
    }

    private static SimplePlot densities(Model model, Analysis samples, double[] limits) {
        double top = Math.max(0.55, 1.15 * samples.density("x").peak());
        SimplePlot plot = LessonPlots.newPlot(Axis.linear("$x$", -8, 8), Axis.linear("Density", 0, top));
        double[] within = LessonPlots.evenly(limits[0], limits[1], CURVE_POINTS);
        plot.between(
                within,
                new double[CURVE_POINTS],
                Arrays.stream(within).map(samples.density("x")::at).toArray(),
                LessonPlots.patch("95%", LessonPlots.BLUE, 0.2));
        LessonPlots.curve(plot, samples.density("x"), LessonPlots.solid("Posterior", LessonPlots.BLUE));
        double edge = Math.min(model.reach, 9);
        double height = 1 / (2 * model.reach);
        plot.line(
                new double[] {-edge, -edge, edge, edge},
                new double[] {0, height, height, 0},
                LessonPlots.solid("Prior", LessonPlots.ORANGE));
        plot.verticalLine(0, LessonPlots.thin("$x = 0$", LessonPlots.GREY, Dash.DOTTED));
        return plot;
    }

    private static SimplePlot factors(Model model, double estimated) {
        SimplePlot plot = LessonPlots.newPlot(
                Axis.logarithmic("Half-width of the prior $W$", 0.8 * NARROWEST, 1.25 * WIDEST),
                Axis.linear("$\\ln B$", -7, 7));
        double[] widths = Arrays.stream(LessonPlots.evenly(Math.log(NARROWEST), Math.log(WIDEST), CURVE_POINTS))
                .map(Math::exp)
                .toArray();
        double[] ends = {plot.across().lower(), plot.across().upper()};
        plot.polygon(
                new double[] {ends[0], ends[1], ends[1], ends[0]},
                new double[] {-1, -1, 1, 1},
                LessonPlots.patch("Undecided", LessonPlots.GREY, 0.2));
        plot.curve(
                widths,
                Arrays.stream(widths)
                        .map(width -> new Model(model.measured, width).logBayesFactor())
                        .toArray(),
                LessonPlots.TRUTH.named("Exact"));
        plot.dots(
                new double[] {model.reach},
                new double[] {estimated},
                LessonPlots.dot("From the samples", LessonPlots.BLUE, 7));
        return plot;
    }
}
