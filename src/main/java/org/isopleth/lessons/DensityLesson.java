package org.isopleth.lessons;

import java.util.List;
import org.isopleth.density.Density1D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.chart.SimplePlot;
import org.isopleth.lab.SquaredError;
import org.isopleth.lessons.LessonResult.Reading;
import org.isopleth.samples.WeightedValues;

/** The lesson on a histogram against a kernel estimate, and on bias against noise. */
final class DensityLesson implements Lesson {
    @Override
    public String id() {
        return "density";
    }

    @Override
    public List<LessonControl> ownControls() {
        return List.of(WidthScan.WIDTH, WidthScan.ROWS, WidthScan.TARGET);
    }

    @Override
    public List<LessonRunSource> runSources() {
        return List.of(WidthScan.SAMPLES);
    }

    @Override
    public LessonResult show(LessonContext context) {
        Density1D truth = context.curveOf(context.values().pick(WidthScan.TARGET));
        WidthScan scan = WidthScan.of(context, 0);
        int stop = WidthScan.stopOf(context);
        double width = scan.widths()[stop];
        WeightedValues x = context.open(WidthScan.SAMPLES).column("x");
        DensityHistogram bars = LessonPlots.unweighted(x.values(), 2 * width, x.min(), x.max());
        SimplePlot curves = LessonPlots.forCurves(truth);
        curves.bars(bars, LessonPlots.HISTOGRAM);
        LessonPlots.compare(curves, truth, WidthScan.estimate(context, 0));

        SimplePlot errors = WidthScan.newPlot();
        errors.curve(scan.widths(), scan.bias(), LessonPlots.thin("Bias$^2$", LessonPlots.RED, Dash.DASHED));
        errors.curve(scan.widths(), scan.noise(), LessonPlots.thin("Noise", LessonPlots.GREEN, Dash.DASH_DOT));
        errors.curve(scan.widths(), scan.total(), LessonPlots.solid("Total", LessonPlots.BLUE));
        scan.markChoices(errors, stop);
        return new LessonResult(
                List.of(
                        LessonPlots.panel("The density", curves),
                        LessonPlots.panel("Its error at every bandwidth", errors)),
                List.of(
                        Reading.rough("error", "Error", scan.total()[stop]).noting("of these samples"),
                        Reading.rough("bias", "Bias$^2$", scan.bias()[stop]),
                        Reading.rough("noise", "Noise", scan.noise()[stop]),
                        Reading.rough("histogram", "Error of the histogram", SquaredError.of(truth, bars)),
                        Reading.rough("automatic", "Automatic $h$", scan.automatic())
                                .noting("error " + Reading.figures(scan.totalAtAutomatic(), 2))),
                verdict(scan, stop));
    }

    private static String verdict(WidthScan scan, int stop) {
        if (scan.total()[stop] < 1.3 * scan.total()[scan.best()]) {
            return "About right: no bandwidth does much better on these samples.";
        }
        return stop > scan.best()
                ? "Too wide: the peaks are flattened."
                : "Too narrow: the estimate follows the noise.";
    }
}
