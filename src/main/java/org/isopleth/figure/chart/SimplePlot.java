package org.isopleth.figure.chart;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.density.Density2D;
import org.isopleth.density.DensityHistogram;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.PlacedText;
import org.isopleth.drawing.SmoothPath;
import org.isopleth.drawing.Typesetter;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.figure.panel.Contour;
import org.isopleth.latex.Labels;
import org.isopleth.summary.GridSurface;
import org.locationtech.jts.geom.Coordinate;

/** A small plot made from plain numbers, and not from a spec. What is added later lies on top. */
public final class SimplePlot {
    private static final FigureSizes SIZES = new FigureSizes(Optional.empty(), 100, 14.5, 11.5);
    private static final double LEFT = 52;
    private static final double LEFT_OF_POWERS = 68;
    private static final double HAIRLINE = 0.4;

    private final Axis across;
    private final Axis up;
    private final Chart chart;
    private final PanelCoordinates coordinates;
    private final SimplePlotLegend legend = new SimplePlotLegend(SIZES.legendFont());

    /** An axis. Its label may have maths between dollar signs. */
    public record Axis(String label, double lower, double upper, boolean log) {
        public static Axis linear(String label, double lower, double upper) {
            return new Axis(label, lower, upper, false);
        }

        public static Axis logarithmic(String label, double lower, double upper) {
            return new Axis(label, lower, upper, true);
        }

        public double length() {
            return upper - lower;
        }

        private AxisScale scale() {
            AxisRange range = log ? new AxisRange(Math.log10(lower), Math.log10(upper)) : new AxisRange(lower, upper);
            return new AxisScale("", Labels.pieces(label), range, log, false);
        }
    }

    /**
     * The style of a line, fill or dot.
     *
     * @param name its entry in the legend, or empty for none
     */
    public record Marker(String name, Color color, double width, Dash dash) {
        public Marker named(String newName) {
            return new Marker(newName, color, width, dash);
        }
    }

    /** Makes an empty plot. The size is that of its box, in points. */
    public SimplePlot(Axis across, Axis up, double width, double height) {
        this.across = across;
        this.up = up;
        coordinates = new PanelCoordinates(across.scale(), up.scale(), width, height);
        chart = new Chart(coordinates, SIZES);
    }

    public Axis across() {
        return across;
    }

    public Axis up() {
        return up;
    }

    public void curve(double[] x, double[] y, Marker marker) {
        stroke(SmoothPath.withGaps(points(x, y)), marker);
    }

    /** Draws straight segments from point to point. */
    public void line(double[] x, double[] y, Marker marker) {
        stroke(polyline(x, y), marker);
    }

    public void verticalLine(double x, Marker marker) {
        stroke(coordinates.verticalLine(coordinates.x().plotted(x)), marker);
    }

    public void horizontalLine(double y, Marker marker) {
        stroke(coordinates.horizontalLine(coordinates.y().plotted(y)), marker);
    }

    /** Draws dots as wide as the marker. */
    public void dots(double[] x, double[] y, Marker marker) {
        Path2D path = new Path2D.Double();
        for (Coordinate point : points(x, y)) {
            if (point.x >= 0 && point.x <= coordinates.width() && point.y >= 0 && point.y <= coordinates.height()) {
                path.moveTo(point.x, point.y);
                path.lineTo(point.x + 0.02, point.y);
            }
        }
        chart.add(PaintedShape.line(path, marker.color(), marker.width()));
        legend.dot(marker);
    }

    public void between(double[] x, double[] one, double[] other, Marker marker) {
        Path2D band = SmoothPath.through(points(x, one));
        List<Coordinate> back = new ArrayList<>(points(x, other));
        Collections.reverse(back);
        band.append(SmoothPath.through(back), true);
        fill(band, marker);
    }

    public void polygon(double[] x, double[] y, Marker marker) {
        fill(polyline(x, y), marker);
    }

    public void bars(DensityHistogram bars, Marker marker) {
        Path2D path = new Path2D.Double();
        for (int bin = 0; bin < bars.heights().length; bin++) {
            Rectangle2D bar = coordinates.bar(bars.edges()[bin], bars.edges()[bin + 1], bars.heights()[bin]);
            double gap = Math.min(HAIRLINE, bar.getWidth() / 12);
            path.append(
                    new Rectangle2D.Double(bar.getX() + gap, bar.getY(), bar.getWidth() - 2 * gap, bar.getHeight()),
                    false);
        }
        fill(path, marker);
    }

    /** Traces the credible regions of a density, once for all that is drawn of them. */
    public Regions regions(Density2D density, List<Double> levels) {
        return new Regions(Contour.of(new GridSurface(density, 0), levels, coordinates));
    }

    /** Traces the regions in which a density is above these heights. */
    Regions regionsAbove(Density2D density, double... heights) {
        return new Regions(Contour.at(new GridSurface(density, 0), heights, coordinates));
    }

    public final class Regions {
        private final List<Contour> contours;

        private Regions(List<Contour> contours) {
            this.contours = contours;
        }

        public void outline(Marker marker) {
            contours.forEach(contour -> stroke(contour.line(), marker));
        }

        /** Fills the regions. The colour should be translucent, so that inner regions are darker. */
        public void shade(Marker marker) {
            contours.forEach(contour -> fill(contour.region(), marker));
        }

        /** Fills what is inside a region of one density and outside that of the other at the same level. */
        public void shadeGapTo(Regions other, Marker marker) {
            for (int level = 0; level < contours.size(); level++) {
                Path2D both = new Path2D.Double(contours.get(level).region());
                both.append(other.contours.get(level).region(), false);
                fill(both, marker);
            }
        }
    }

    /**
     * A finished plot in two layers of one size. Most of its bytes are in the frame's text, which a slider seldom
     * changes.
     *
     * @param box where its data lie
     */
    public record Layers(Drawing contents, Drawing frame, Rectangle2D box) {
        public Drawing together() {
            return new Drawing(frame.width(), frame.height(), contents.painter().andThen(frame.painter()));
        }
    }

    /** Returns the plot under a title, with no legend. */
    public Drawing titled(String title) {
        DiagnosticPlots.Plot axes = new Chart(coordinates, SIZES).finish(up.log() ? LEFT_OF_POWERS : LEFT);
        DrawingSheet above = new DrawingSheet();
        above.write(PlacedText.at(
                Typesetter.title(title).scaled(SIZES.font()), axes.box().getCenterX(), SIZES.font(), 0.5));
        return under(above.drawing(axes.drawing().width(), 1.1 * SIZES.font()), axes)
                .together();
    }

    /**
     * Returns the plot under its legend. That many lines are reserved for the legend, so that the box stays in its
     * place.
     */
    public Layers finish(int legendLines) {
        DiagnosticPlots.Plot axes = new Chart(coordinates, SIZES).finish(LEFT);
        return under(legend.drawing(axes.drawing().width(), legendLines), axes);
    }

    private Layers under(Drawing above, DiagnosticPlots.Plot axes) {
        Rectangle2D box = DrawingSheet.moved(axes.box(), 0, above.height());
        double height = above.height() + axes.drawing().height();
        return new Layers(
                new Drawing(above.width(), height, g -> chart.contents().paint(g, box.getX(), box.getY())),
                new Drawing(above.width(), height, g -> {
                    above.paint(g, 0, 0);
                    axes.drawing().paint(g, 0, above.height());
                }),
                box);
    }

    /** Returns the legend alone, for several plots that share it. */
    public Drawing legend(double width) {
        return legend.drawing(width, 1);
    }

    /** Returns a position in points from the top left corner of the box. */
    public Coordinate place(double x, double y) {
        return coordinates.point(coordinates.x().plotted(x), coordinates.y().plotted(y));
    }

    private List<Coordinate> points(double[] x, double[] y) {
        return IntStream.range(0, x.length).mapToObj(k -> place(x[k], y[k])).toList();
    }

    private Path2D polyline(double[] x, double[] y) {
        return chart.line(
                0,
                x.length,
                k -> coordinates.x().plotted(x[k]),
                k -> coordinates.y().plotted(y[k]));
    }

    private void stroke(Shape shape, Marker marker) {
        chart.add(PaintedShape.line(shape, marker.color(), marker.width(), marker.dash()));
        legend.line(marker);
    }

    private void fill(Shape shape, Marker marker) {
        chart.add(PaintedShape.fill(shape, marker.color()));
        legend.patch(marker);
    }
}
