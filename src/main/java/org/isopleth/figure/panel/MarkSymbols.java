package org.isopleth.figure.panel;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.Mark;
import org.isopleth.spec.OptionValues;
import org.locationtech.jts.geom.Coordinate;

/** The symbols of marks, for both the panels and the legend. */
public final class MarkSymbols {
    private MarkSymbols() {}

    /** Returns the shading of a band or a region. One that is hatched has no fill, unless it has an opacity of its own. */
    public static List<PaintedShape> shading(Shape area, Rectangle2D view, Mark mark, FigureSizes sizes) {
        Color color = Color.decode(mark.color());
        double usual = mark.options().has(DatasetOptions.HATCH) ? 0 : 0.22;
        List<PaintedShape> shapes = new ArrayList<>(hatching(mark.options(), area, view, color, sizes));
        shapes.add(
                0,
                PaintedShape.fill(
                        area,
                        ColorMap.faded(
                                color,
                                mark.options().find(DatasetOptions.OPACITY).orElse(usual))));
        return shapes;
    }

    static List<PaintedShape> hatching(
            OptionValues options, Shape area, Rectangle2D view, Color color, FigureSizes sizes) {
        return options.find(DatasetOptions.HATCH).stream()
                .map(hatch -> PaintedShape.line(hatch.within(area, view, sizes.scaled(3.6)), color, sizes.scaled(0.4)))
                .toList();
    }

    public static PaintedShape line(Shape shape, Mark mark, FigureSizes sizes) {
        boolean marker = mark.type() == Mark.Type.MARKER;
        return PaintedShape.line(
                shape,
                Color.decode(mark.color()),
                mark.options().find(DatasetOptions.LINE_WIDTH).orElse(sizes.scaled(marker ? 0.6 : 0.8)),
                mark.options().find(DatasetOptions.LINE).orElse(marker ? Dash.DASHED : Dash.SOLID));
    }

    /** Returns the symbol of a point, with a white edge so that it shows on a dark fill. */
    public static List<PaintedShape> point(Coordinate at, Mark mark, FigureSizes sizes) {
        Color color = Color.decode(mark.color());
        double half = sizes.scaled(2);
        return switch (mark.options().get(Mark.SYMBOL)) {
            case STAR -> edged(star(at, sizes), color, sizes);
            case DOT -> edged(disc(at.x, at.y, 1.1 * half), color, sizes);
            case SQUARE -> edged(new Rectangle2D.Double(at.x - half, at.y - half, 2 * half, 2 * half), color, sizes);
            case CROSS -> cross(at, color, sizes);
            case PLUS ->
                cross(at, color, sizes).stream()
                        .map(arm -> new PaintedShape(
                                AffineTransform.getRotateInstance(Math.PI / 4, at.x, at.y)
                                        .createTransformedShape(arm.shape()),
                                arm.color(),
                                arm.stroke()))
                        .toList();
        };
    }

    private static List<PaintedShape> edged(Shape symbol, Color color, FigureSizes sizes) {
        return List.of(PaintedShape.line(symbol, Color.WHITE, sizes.scaled(0.9)), PaintedShape.fill(symbol, color));
    }

    /** Returns an arrow whose head ends exactly at its tip. */
    static List<PaintedShape> arrow(Point2D tail, Point2D tip, Mark mark, FigureSizes sizes) {
        double width = mark.options().find(DatasetOptions.LINE_WIDTH).orElse(sizes.scaled(0.8));
        double length = Math.min(tail.distance(tip), sizes.scaled(3.5) + 2.5 * width);
        AffineTransform place = AffineTransform.getTranslateInstance(tip.getX(), tip.getY());
        place.rotate(tail.getX() - tip.getX(), tail.getY() - tip.getY());
        Path2D head = new Path2D.Double();
        head.moveTo(0, 0);
        head.lineTo(length, 0.36 * length);
        head.lineTo(0.8 * length, 0);
        head.lineTo(length, -0.36 * length);
        head.closePath();
        return List.of(
                line(
                        place.createTransformedShape(new Line2D.Double(0.7 * length, 0, tail.distance(tip), 0)),
                        mark,
                        sizes),
                PaintedShape.fill(place.createTransformedShape(head), Color.decode(mark.color())));
    }

    private static Shape star(Coordinate at, FigureSizes sizes) {
        Path2D star = new Path2D.Double();
        star.moveTo(at.x, at.y - sizes.scaled(4));
        for (int corner = 1; corner < 10; corner++) {
            double radius = sizes.scaled(corner % 2 == 0 ? 4 : 1.6);
            star.lineTo(at.x + radius * Math.sin(corner * Math.PI / 5), at.y - radius * Math.cos(corner * Math.PI / 5));
        }
        star.closePath();
        return star;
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
