package org.isopleth.density.repair;

import org.locationtech.jts.geom.Coordinate;

/**
 * A map of the plane in which a curved or widening ridge is straight and of even width. With p one parameter and q the
 * other, u runs along the ridge and v across it:
 *
 * <pre>u = p + tilt · (q − centre),   v = ((q − centre) / unit − middle(u)) / exp(logScale(u))</pre>
 *
 * <p>It is one-to-one whatever the two curves are, and an area du dv is {@link #width} times as large in the plane.
 */
public final class Straightening {
    static final Straightening NONE = new Straightening(new Frame(false, 0, 0, 1), CubicCurve.ZERO, CubicCurve.ZERO);

    private final Frame frame;
    private final CubicCurve middle;
    private final CubicCurve logScale;

    /**
     * The straight part of the map.
     *
     * @param swapped whether p is y
     */
    record Frame(boolean swapped, double tilt, double centre, double unit) {
        double along(double x, double y) {
            return (swapped ? y : x) + (tilt == 0 ? 0 : tilt * ((swapped ? x : y) - centre));
        }

        double offset(double x, double y) {
            return ((swapped ? x : y) - centre) / unit;
        }
    }

    Straightening(Frame frame, CubicCurve middle, CubicCurve logScale) {
        this.frame = frame;
        this.middle = middle;
        this.logScale = logScale;
    }

    Frame frame() {
        return frame;
    }

    public boolean isIdentity() {
        return this == NONE;
    }

    /** Returns the point (u, v) of a point in the plane. */
    public Coordinate toGrid(double x, double y) {
        double u = frame.along(x, y);
        return new Coordinate(u, across(x, y, u));
    }

    double across(double x, double y, double u) {
        return isIdentity() ? y : (frame.offset(x, y) - middle.at(u)) * Math.exp(-logScale.at(u));
    }

    public Coordinate toPlane(double u, double v) {
        return sectionAt(u).toPlane(v);
    }

    /** Returns the distance in q that a unit of v spans. */
    double width(double u) {
        return isIdentity() ? 1 : frame.unit * Math.exp(logScale.at(u));
    }

    Section sectionAt(double u) {
        return new Section(frame, u, isIdentity() ? 0 : frame.unit * middle.at(u), width(u));
    }

    /** The straight line in the plane on which u has one value. */
    record Section(Frame frame, double u, double middle, double width) {
        Coordinate toPlane(double v) {
            double offset = middle + width * v;
            double p = u - frame.tilt * offset;
            double q = frame.centre + offset;
            return frame.swapped ? new Coordinate(q, p) : new Coordinate(p, q);
        }
    }

    /** Returns the same map for a plane whose axes are swapped. */
    Straightening transposed() {
        return new Straightening(new Frame(!frame.swapped, frame.tilt, frame.centre, frame.unit), middle, logScale);
    }
}
