package org.isopleth.drawing;

import java.awt.geom.Path2D;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/**
 * Simplifies a dense polyline, such as a contour, by the Douglas-Peucker algorithm, and joins the points that are left
 * with Bézier curves. The result is small on disk, smooth at any zoom, and within 0.15 pt of the polyline.
 */
public final class SmoothPath {
    private static final double TOLERANCE = 0.06;
    /** A turn sharper than the angle of this cosine is a corner. */
    private static final double CORNER = 0.3;

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    private SmoothPath() {}

    /** Returns the simplified path, with a gap at each point that is not a number. */
    public static Path2D withGaps(List<Coordinate> dense) {
        Path2D path = new Path2D.Double();
        int start = 0;
        for (int end = 0; end <= dense.size(); end++) {
            if (end == dense.size() || !dense.get(end).isValid()) {
                if (end - start > 1) {
                    path.append(through(dense.subList(start, end)), false);
                }
                start = end + 1;
            }
        }
        return path;
    }

    public static Path2D through(List<Coordinate> dense) {
        Coordinate[] points = simplify(dense);
        int last = points.length - 1;
        boolean closed = last > 2 && points[0].equals2D(points[last]);
        Path2D path = new Path2D.Double();
        path.moveTo(points[0].x, points[0].y);
        for (int k = 0; k < last; k++) {
            Vector2D chord = new Vector2D(points[k], points[k + 1]);
            Coordinate before = k > 0 ? points[k - 1] : closed ? points[last - 1] : points[k];
            Coordinate after = k + 1 < last ? points[k + 2] : closed ? points[1] : points[k + 1];
            Vector2D out = handle(chord, new Vector2D(before, points[k]));
            Vector2D in = handle(chord, new Vector2D(points[k + 1], after));
            path.curveTo(
                    points[k].x + out.getX(),
                    points[k].y + out.getY(),
                    points[k + 1].x - in.getX(),
                    points[k + 1].y - in.getY(),
                    points[k + 1].x,
                    points[k + 1].y);
        }
        if (closed) {
            path.closePath();
        }
        return path;
    }

    private static Coordinate[] simplify(List<Coordinate> dense) {
        Coordinate[] distinct = new CoordinateList(dense.toArray(Coordinate[]::new), false).toCoordinateArray();
        if (distinct.length < 3) {
            return distinct;
        }
        Coordinate[] simple = DouglasPeuckerSimplifier.simplify(GEOMETRY.createLineString(distinct), TOLERANCE)
                .getCoordinates();
        return simple.length < 3 && distinct[0].equals2D(distinct[distinct.length - 1]) ? distinct : simple;
    }

    /** Returns a Bézier handle along the circle through the chord and its neighbour, but never far from the chord. */
    private static Vector2D handle(Vector2D chord, Vector2D neighbour) {
        if (!(chord.dot(neighbour) > CORNER * chord.length() * neighbour.length())) {
            return chord.divide(3);
        }
        Vector2D tangent = chord.divide(chord.lengthSquared())
                .add(neighbour.divide(neighbour.lengthSquared()))
                .normalize();
        double sine = Math.abs(tangent.getX() * chord.getY() - tangent.getY() * chord.getX()) / chord.length();
        return tangent.multiply(Math.min(chord.length() / 3, 1.6 * TOLERANCE / sine));
    }
}
