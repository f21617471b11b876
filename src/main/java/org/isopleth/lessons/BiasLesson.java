package org.isopleth.lessons;

import java.awt.Color;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.density.Density1D;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lessons.LessonResult.Reading;

/** The lesson on multiplicative bias correction, and why it makes a wider kernel the better one. */
final class BiasLesson implements Lesson {
    private static final LessonControl.Slider ORDER =
            LessonControl.Slider.even("order", "Order of correction", 0, 2, 1, 0);
    private static final List<Color> COLORS = List.of(LessonPlots.RED, LessonPlots.BLUE, LessonPlots.GREEN);
    private static final List<Dash> DASHES = List.of(Dash.DASHED, Dash.SOLID, Dash.DASH_DOT);

    @Override
    public String id() {
        return "bias";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(ORDER, WidthScan.WIDTH, WidthScan.ROWS, WidthScan.TARGET);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(WidthScan.SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        int order = context.values().whole(ORDER);
        int stop = WidthScan.stopOf(context);
        Density1D truth = context.curveOf(context.values().pick(WidthScan.TARGET));
        Density1D estimate = WidthScan.estimate(context, order);
        SimplePlot curves = LessonPlots.forCurves(truth);
        LessonPlots.compare(curves, truth, estimate, LessonPlots.solid("Order " + order, COLORS.get(order)));

        List<WidthScan> scans = IntStream.range(0, COLORS.size())
                .mapToObj(each -> WidthScan.of(context, each))
                .toList();
        WidthScan scan = scans.get(order);
        SimplePlot errors = WidthScan.newPlot();
        for (int each = 0; each < scans.size(); each++) {
            errors.curve(
                    scan.widths(),
                    scans.get(each).total(),
                    new SimplePlot.Marker("Order " + each, COLORS.get(each), each == order ? 2 : 1, DASHES.get(each)));
        }
        scan.markChoices(errors, stop);
        double best = scan.widths()[scan.best()];
        return new LessonResult(
                List.of(LessonPlots.panel("The density", curves), LessonPlots.panel("The error of each order", errors)),
                List.of(
                        Reading.rough("error", "Error", scan.total()[stop]),
                        Reading.rough("bias", "Bias$^2$", scan.bias()[stop]),
                        Reading.rough("noise", "Noise", scan.noise()[stop]),
                        Reading.excess("peak", "Height at the peak", estimate.at(truth.mode()), truth.peak()),
                        Reading.rough("best", "Best $h$ for this order", best)
                                .noting("error " + Reading.figures(scan.total()[scan.best()], 2)),
                        Reading.rough("automatic", "Automatic $h$", scan.automatic())
                                .noting("error " + Reading.figures(scan.totalAtAutomatic(), 2))),
                "On these samples the best bandwidths of orders 0, 1 and 2 are "
                        + scans.stream()
                                .map(each -> Numbers.exact(each.widths()[each.best()]))
                                .collect(Collectors.joining(", "))
                        + ".");
    }
}
