package org.isopleth.lessons;

import java.util.List;
import org.isopleth.density.Bars;
import org.isopleth.density.Density1D;
import org.isopleth.drawing.Dash;
import org.isopleth.figure.Sketch;
import org.isopleth.lab.SquaredError;
import org.isopleth.lessons.Outcome.Reading;
import org.isopleth.samples.WeightedValues;

/** A histogram against a kernel estimate, and bias against noise. */
final class DensityLesson implements Lesson {
    @Override
    public String id() {
        return "density";
    }

    @Override
    public List<Dial> ownDials() {
        return List.of(WidthScan.WIDTH, WidthScan.ROWS, WidthScan.TARGET);
    }

    @Override
    public List<Sampling> samplings() {
        return List.of(WidthScan.SAMPLES);
    }

    @Override
    public Outcome show(Desk desk) {
        Density1D truth = desk.curveOf(desk.positions().pick(WidthScan.TARGET));
        WidthScan scan = WidthScan.of(desk, 0);
        int stop = WidthScan.stopOf(desk);
        double width = scan.widths()[stop];
        WeightedValues x = desk.open(WidthScan.SAMPLES).column("x");
        Bars bars = Board.unweighted(x.values(), 2 * width, x.min(), x.max());
        Sketch curves = Board.forCurves(truth);
        curves.bars(bars, Board.HISTOGRAM);
        Board.compare(curves, truth, WidthScan.estimate(desk, 0));

        Sketch errors = WidthScan.sketch();
        errors.curve(scan.widths(), scan.bias(), Board.thin("Bias$^2$", Board.RED, Dash.DASHED));
        errors.curve(scan.widths(), scan.noise(), Board.thin("Noise", Board.GREEN, Dash.DASH_DOT));
        errors.curve(scan.widths(), scan.total(), Board.solid("Total", Board.BLUE));
        scan.markChoices(errors, stop);
        return new Outcome(
                List.of(Board.panel("The density", curves), Board.panel("Its error at every bandwidth", errors)),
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
