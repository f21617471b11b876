package org.isopleth.lessons;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.FixedKernelSmoother;
import org.isopleth.density.GridAxis;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.TargetDistribution;

/**
 * The error of one set of samples at each stop of a bandwidth slider, for one order of bias correction.
 *
 * @param bias the error that would be left with infinitely many samples
 * @param noise the squared distance between that estimate and the one from these samples
 * @param automatic the width that the engine chooses
 */
record WidthScan(
        double[] widths, double[] total, double[] bias, double[] noise, double automatic, double totalAtAutomatic) {
    static final LessonControl.Slider WIDTH = LessonControl.Slider.geometric("h", "Bandwidth $h$", 0.015, 1, 0.3);
    static final LessonControl.Slider ROWS = LessonControl.Slider.geometric("n", "Samples $N$", 100, 100_000, 1000);
    static final LessonControl.Choice<TargetDistribution> TARGET = LessonControl.Choice.ofTargets(
            Stream.of("bimodal-1", "gaussian", "skew", "trimodal")
                    .map(PaperTargets::named)
                    .toList(),
            TargetDistribution::title);
    static final LessonRunSource SAMPLES = new LessonRunSource(
            "density",
            List.of(TARGET, ROWS, LessonControl.SEED),
            values -> values.pick(TARGET).draw(values.whole(ROWS), values.random(0)));

    /** This margin is wide enough for the widest kernel to spill into. */
    private static final double MARGIN = 2;

    static WidthScan of(LessonContext context, int order) {
        return context.shared("scan " + order, SAMPLES.controls(), WidthScan.class, own -> measure(own, order));
    }

    static Density1D estimate(LessonContext context, int order) {
        return smoother(context).curve(context.values().number(WIDTH), 1, order);
    }

    static Density1D noiseless(LessonContext context, double width, int order) {
        return context.shared("noiseless " + width + " " + order, List.of(TARGET), Density1D.class, own -> {
            Density1D truth = own.curveOf(own.values().pick(TARGET));
            return FixedKernelSmoother.noiseless(axis(truth), truth::at).curve(width, 1, order);
        });
    }

    private static FixedKernelSmoother smoother(LessonContext context) {
        return context.shared(
                "binned",
                SAMPLES.controls(),
                FixedKernelSmoother.class,
                own -> FixedKernelSmoother.of(
                        axis(own.curveOf(own.values().pick(TARGET))),
                        own.open(SAMPLES).marginals().of("x")));
    }

    private static GridAxis axis(Density1D truth) {
        return new GridAxis(
                truth.axis().start() - MARGIN,
                truth.axis().end() + MARGIN,
                1400,
                GridAxis.Kind.CONTINUOUS,
                false,
                false);
    }

    private static WidthScan measure(LessonContext context, int order) {
        Density1D truth = context.curveOf(context.values().pick(TARGET));
        double[] widths =
                WIDTH.stops().stream().mapToDouble(Double::doubleValue).toArray();
        double[][] errors = new double[3][widths.length];
        for (int k = 0; k < widths.length; k++) {
            Density1D estimate = smoother(context).curve(widths[k], 1, order);
            Density1D limit = noiseless(context, widths[k], order);
            errors[0][k] = SquaredError.of(truth, estimate);
            errors[1][k] = SquaredError.of(truth, limit);
            errors[2][k] = SquaredError.between(limit, estimate, truth);
        }
        Density1D chosen = context.open(
                        SAMPLES,
                        Settings.STANDARD.with(Setting.MULT_BIAS_CORRECTION_ORDER.key(), Integer.toString(order)))
                .density("x");
        return new WidthScan(
                widths, errors[0], errors[1], errors[2], chosen.bandwidth(), SquaredError.of(truth, chosen));
    }

    static int stopOf(LessonContext context) {
        return WIDTH.stops().indexOf(context.values().number(WIDTH));
    }

    int best() {
        return IntStream.range(0, widths.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> total[k]))
                .orElseThrow();
    }

    static SimplePlot newPlot() {
        return LessonPlots.newPlot(
                SimplePlot.Axis.logarithmic("Bandwidth $h$", 0.0135, 1.1),
                SimplePlot.Axis.logarithmic("Error", 7e-6, 0.7));
    }

    /** Marks the engine's choice of width, and the student's. */
    void markChoices(SimplePlot errors, int stop) {
        errors.verticalLine(automatic, LessonPlots.thin("Automatic $h$", Color.BLACK, Dash.DOTTED));
        errors.dots(
                new double[] {widths[stop]},
                new double[] {total[stop]},
                LessonPlots.dot("Your $h$", LessonPlots.ORANGE, 8));
    }
}
