package org.isopleth.lessons;

import java.awt.Color;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Setting;
import org.isopleth.analysis.Settings;
import org.isopleth.density.Axis;
import org.isopleth.density.Density1D;
import org.isopleth.density.Smoother;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.Sketch;
import org.isopleth.lab.PaperTargets;
import org.isopleth.lab.SquaredError;
import org.isopleth.lab.Target;

/**
 * The error of one set of samples at each stop of a bandwidth slider, for one order of bias correction.
 *
 * @param bias the error that would be left with no end of samples
 * @param noise the squared distance between that estimate and the one from these samples
 * @param automatic the width that the engine chooses
 */
record WidthScan(
        double[] widths, double[] total, double[] bias, double[] noise, double automatic, double totalAtAutomatic) {
    static final Dial.Slider WIDTH = Dial.Slider.geometric("h", "Bandwidth $h$", 0.015, 1, 0.3);
    static final Dial.Slider ROWS = Dial.Slider.geometric("n", "Samples $N$", 100, 100_000, 1000);
    static final Dial.Choice<Target> TARGET = Dial.Choice.ofTargets(
            Stream.of("bimodal-1", "gaussian", "skew", "trimodal")
                    .map(PaperTargets::named)
                    .toList(),
            Target::title);
    static final Sampling SAMPLES = new Sampling(
            "density", List.of(TARGET, ROWS, Dial.SEED), at -> at.pick(TARGET).draw(at.whole(ROWS), at.random(0)));

    /** Wide enough for the widest kernel to spill into. */
    private static final double MARGIN = 2;

    static WidthScan of(Desk desk, int order) {
        return desk.shared("scan " + order, SAMPLES.dials(), WidthScan.class, own -> measure(own, order));
    }

    static Density1D estimate(Desk desk, int order) {
        return smoother(desk).curve(desk.positions().number(WIDTH), 1, order);
    }

    static Density1D noiseless(Desk desk, double width, int order) {
        return desk.shared("noiseless " + width + " " + order, List.of(TARGET), Density1D.class, own -> {
            Density1D truth = own.curveOf(own.positions().pick(TARGET));
            return Smoother.noiseless(axis(truth), truth::at).curve(width, 1, order);
        });
    }

    private static Smoother smoother(Desk desk) {
        return desk.shared(
                "binned",
                SAMPLES.dials(),
                Smoother.class,
                own -> Smoother.of(
                        axis(own.curveOf(own.positions().pick(TARGET))),
                        own.open(SAMPLES).marginal("x")));
    }

    private static Axis axis(Density1D truth) {
        return new Axis(
                truth.axis().start() - MARGIN, truth.axis().end() + MARGIN, 1400, Axis.Kind.CONTINUOUS, false, false);
    }

    private static WidthScan measure(Desk desk, int order) {
        Density1D truth = desk.curveOf(desk.positions().pick(TARGET));
        double[] widths =
                WIDTH.stops().stream().mapToDouble(Double::doubleValue).toArray();
        double[][] errors = new double[3][widths.length];
        for (int k = 0; k < widths.length; k++) {
            Density1D estimate = smoother(desk).curve(widths[k], 1, order);
            Density1D limit = noiseless(desk, widths[k], order);
            errors[0][k] = SquaredError.of(truth, estimate);
            errors[1][k] = SquaredError.of(truth, limit);
            errors[2][k] = SquaredError.between(limit, estimate, truth);
        }
        Density1D chosen = desk.open(
                        SAMPLES,
                        Settings.DEFAULTS.with(Setting.MULT_BIAS_CORRECTION_ORDER.key(), Integer.toString(order)))
                .density("x");
        return new WidthScan(
                widths, errors[0], errors[1], errors[2], chosen.bandwidth(), SquaredError.of(truth, chosen));
    }

    static int stopOf(Desk desk) {
        return WIDTH.stops().indexOf(desk.positions().number(WIDTH));
    }

    int best() {
        return IntStream.range(0, widths.length)
                .boxed()
                .min(Comparator.comparingDouble(k -> total[k]))
                .orElseThrow();
    }

    static Sketch sketch() {
        return Board.sketch(
                Sketch.Side.logarithmic("Bandwidth $h$", 0.0135, 1.1), Sketch.Side.logarithmic("Error", 7e-6, 0.7));
    }

    /** The engine's choice of width, and the student's. */
    void markChoices(Sketch errors, int stop) {
        errors.upright(automatic, Board.thin("Automatic $h$", Color.BLACK, Dash.DOTTED));
        errors.dots(new double[] {widths[stop]}, new double[] {total[stop]}, Board.dot("Your $h$", Board.ORANGE, 8));
    }
}
