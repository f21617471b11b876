package org.isopleth.drawing;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** A pattern of parallel lines that covers an area. */
public enum Hatch {
    RISING,
    FALLING,
    CROSSED,
    HORIZONTAL,
    VERTICAL;

    private static final double FLATNESS = 0.05;

    /**
     * Returns lines this far apart that cover the part of an area that is in view. They end on the area's outline, so no
     * format needs to clip them.
     */
    public Shape within(Shape area, Rectangle2D view, double spacing) {
        Path2D lines = new Path2D.Double();
        for (double degrees : directions()) {
            AffineTransform turn = AffineTransform.getRotateInstance(-Math.toRadians(degrees));
            Rectangle2D reach = turn.createTransformedShape(view).getBounds2D();
            List<Line2D> sides = sidesOf(area.getPathIterator(turn, FLATNESS));
            Path2D level = new Path2D.Double();
            for (double k = Math.floor(reach.getMinY() / spacing) + 0.5; k * spacing < reach.getMaxY(); k++) {
                double y = k * spacing;
                double[] crossings = sides.stream()
                        .filter(side -> side.getY1() < y != side.getY2() < y)
                        .mapToDouble(side -> side.getX1()
                                + (y - side.getY1()) * (side.getX2() - side.getX1()) / (side.getY2() - side.getY1()))
                        .sorted()
                        .toArray();
                for (int pair = 0; pair + 1 < crossings.length; pair += 2) {
                    level.moveTo(crossings[pair], y);
                    level.lineTo(crossings[pair + 1], y);
                }
            }
            lines.append(level.getPathIterator(AffineTransform.getRotateInstance(Math.toRadians(degrees))), false);
        }
        return lines;
    }

    /** Returns the angles of the lines, clockwise on the page. */
    private List<Double> directions() {
        return switch (this) {
            case RISING -> List.of(-45.0);
            case FALLING -> List.of(45.0);
            case CROSSED -> List.of(-45.0, 45.0);
            case HORIZONTAL -> List.of(0.0);
            case VERTICAL -> List.of(90.0);
        };
    }

    /** Returns the sides of a flattened outline, each of whose rings is closed. */
    private static List<Line2D> sidesOf(PathIterator outline) {
        List<Line2D> sides = new ArrayList<>();
        double[] start = new double[6];
        double[] last = new double[6];
        for (; !outline.isDone(); outline.next()) {
            double[] next = new double[6];
            int segment = outline.currentSegment(next);
            double[] end = segment == PathIterator.SEG_LINETO ? next : start;
            sides.add(new Line2D.Double(last[0], last[1], end[0], end[1]));
            start = segment == PathIterator.SEG_MOVETO ? next : start;
            last = segment == PathIterator.SEG_CLOSE ? start : next;
        }
        sides.add(new Line2D.Double(last[0], last[1], start[0], start[1]));
        return sides;
    }
}
