package org.isopleth.figure;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.List;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.Dash;
import org.isopleth.drawing.Ink;
import org.isopleth.spec.Mark;
import org.isopleth.spec.Pen;
import org.locationtech.jts.geom.Coordinate;

/** How marks look, in a panel and in the legend alike. */
final class Symbols {
    private Symbols() {}

    static Ink band(Shape area, Mark mark) {
        return Ink.fill(area, ColorMap.faded(Color.decode(mark.color()), 0.22));
    }

    static Ink line(Shape shape, Mark mark, Sizes sizes) {
        boolean marker = mark.type() == Mark.Type.MARKER;
        return Ink.line(
                shape,
                Color.decode(mark.color()),
                sizes.scaled(marker ? 0.6 : 0.8),
                mark.options().find(Pen.LINE).orElse(marker ? Dash.DASHED : Dash.SOLID));
    }

    static List<Ink> star(Coordinate at, Mark mark, Sizes sizes) {
        Path2D star = new Path2D.Double();
        star.moveTo(at.x, at.y - sizes.scaled(4));
        for (int corner = 1; corner < 10; corner++) {
            double radius = sizes.scaled(corner % 2 == 0 ? 4 : 1.6);
            star.lineTo(at.x + radius * Math.sin(corner * Math.PI / 5), at.y - radius * Math.cos(corner * Math.PI / 5));
        }
        star.closePath();
        return List.of(Ink.line(star, Color.WHITE, sizes.scaled(0.9)), Ink.fill(star, Color.decode(mark.color())));
    }

    /** Edged with white, to be seen on its own run's fill. */
    static List<Ink> cross(Coordinate at, Color color, Sizes sizes) {
        double arm = sizes.scaled(1.9);
        Path2D cross = new Path2D.Double(new Line2D.Double(at.x - arm, at.y - arm, at.x + arm, at.y + arm));
        cross.append(new Line2D.Double(at.x - arm, at.y + arm, at.x + arm, at.y - arm), false);
        return List.of(Ink.line(cross, Color.WHITE, sizes.scaled(2.1)), Ink.line(cross, color, sizes.scaled(1)));
    }

    static Shape disc(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }
}
