package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/** The symbols of marks, for both the panels and the legend. */
public final class MarkSymbols {
    private MarkSymbols() {}

    public static PaintedShape band(Shape area, Mark mark) {
        return PaintedShape.fill(area, ColorMap.faded(Color.decode(mark.color()), 0.22));
    }

    public static PaintedShape line(Shape shape, Mark mark, FigureSizes sizes) {
        boolean marker = mark.type() == Mark.Type.MARKER;
        return PaintedShape.line(
                shape,
                Color.decode(mark.color()),
                sizes.scaled(marker ? 0.6 : 0.8),
                mark.options().find(DatasetOptions.LINE).orElse(marker ? Dash.DASHED : Dash.SOLID));
    }

    public static List<PaintedShape> star(Coordinate at, Mark mark, FigureSizes sizes) {
        Path2D star = new Path2D.Double();
        star.moveTo(at.x, at.y - sizes.scaled(4));
        for (int corner = 1; corner < 10; corner++) {
            double radius = sizes.scaled(corner % 2 == 0 ? 4 : 1.6);
            star.lineTo(at.x + radius * Math.sin(corner * Math.PI / 5), at.y - radius * Math.cos(corner * Math.PI / 5));
        }
        star.closePath();
        return List.of(
                PaintedShape.line(star, Color.WHITE, sizes.scaled(0.9)),
                PaintedShape.fill(star, Color.decode(mark.color())));
    }

    /** Returns a cross with a white edge, so that it shows on its own run's fill. */
    public static List<PaintedShape> cross(Coordinate at, Color color, FigureSizes sizes) {
        double arm = sizes.scaled(1.9);
        Path2D cross = new Path2D.Double(new Line2D.Double(at.x - arm, at.y - arm, at.x + arm, at.y + arm));
        cross.append(new Line2D.Double(at.x - arm, at.y + arm, at.x + arm, at.y - arm), false);
        return List.of(
                PaintedShape.line(cross, Color.WHITE, sizes.scaled(2.1)),
                PaintedShape.line(cross, color, sizes.scaled(1)));
    }

    static Shape disc(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
