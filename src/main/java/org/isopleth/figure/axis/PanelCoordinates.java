package org.isopleth.figure.axis;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import org.locationtech.jts.geom.Coordinate;

/** Converts plotted values to positions in a panel, in points from its top left corner. */
public record PanelCoordinates(AxisScale x, AxisScale y, double width, double height) {

    public double across(double plotted) {
        return width * x.fraction(plotted);
    }

    public double down(double plotted) {
        return height * (1 - y.fraction(plotted));
    }

    public Rectangle2D box() {
        return new Rectangle2D.Double(0, 0, width, height);
    }

    public Coordinate point(double plottedX, double plottedY) {
        return new Coordinate(across(plottedX), down(plottedY));
    }

    /** Returns a bar from the bottom of the panel up to a plotted value. */
    public Rectangle2D bar(double from, double to, double top) {
        return new Rectangle2D.Double(across(from), down(top), across(to) - across(from), height - down(top));
    }

    public Line2D verticalLine(double plottedX) {
        return new Line2D.Double(across(plottedX), height, across(plottedX), 0);
    }

    public Line2D horizontalLine(double plottedY) {
        return new Line2D.Double(0, down(plottedY), width, down(plottedY));
    }
}
