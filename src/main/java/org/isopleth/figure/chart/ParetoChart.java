package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.List;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Glyphs;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.latex.Labels;
import org.isopleth.spec.FigureSpec;
import org.locationtech.jts.geom.Coordinate;

/** The Pareto k of each data point of a cross-validation, with a line above which it is unreliable. */
public final class ParetoChart {
    private static final double WIDTH = 230;
    private static final double HEIGHT = 105;
    private static final double MARGIN = 44;
    /** A k beyond these ends is drawn at them. */
    private static final AxisRange WIDEST = new AxisRange(-1, 3);

    private static final Color RELIABLE = Color.decode(FigureSpec.PALETTE.get(0));
    private static final Color UNRELIABLE = new Color(0xc0392b);

    private ParetoChart() {}

    /** Returns the plot under a title. A point whose k is NaN is left out. */
    public static Drawing of(double[] shapes, String title) {
        double[] drawn = Arrays.stream(shapes)
                .map(shape -> Math.max(WIDEST.lower(), Math.min(WIDEST.upper(), shape)))
                .toArray();
        AxisRange range = Arrays.stream(drawn)
                .filter(Double::isFinite)
                .mapToObj(shape -> new AxisRange(shape, shape))
                .reduce(new AxisRange(0, 0.9), AxisRange::union)
                .widened(0.08);
        Chart chart = new Chart(
                new AxisScale(
                        "", Labels.pieces("Data point"), new AxisRange(1, shapes.length).widened(0.06), false, true),
                Chart.scale("Pareto $k$", range.lower(), range.upper()),
                WIDTH,
                HEIGHT);
        chart.guide(ParetoTail.UNRELIABLE);
        List<Path2D> dots = List.of(new Path2D.Double(), new Path2D.Double());
        for (int point = 0; point < drawn.length; point++) {
            Coordinate at = chart.coordinates().point(point + 1, drawn[point]);
            if (at.isValid()) {
                Path2D path = dots.get(drawn[point] > ParetoTail.UNRELIABLE ? 1 : 0);
                path.moveTo(at.x, at.y);
                path.lineTo(at.x + 0.02, at.y);
            }
        }
        chart.add(PaintedShape.line(dots.get(0), RELIABLE, shapes.length > 300 ? 1.8 : 3.2));
        chart.add(PaintedShape.line(dots.get(1), UNRELIABLE, 4.4));
        DiagnosticPlots.Plot plot = chart.finish(MARGIN);
        Glyphs heading = Typesetter.title(title).scaled(Chart.SIZES.font());
        DrawingSheet above = new DrawingSheet();
        above.write(PlacedText.at(heading, plot.box().getX(), heading.size(), 0));
        return Drawing.inLines(
                List.of(
                        List.of(above.drawing(plot.box().getX() + heading.width(), 1.2 * heading.size())),
                        List.of(plot.drawing())),
                0);
    }
}
