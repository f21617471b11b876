package org.isopleth.drawing;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A pattern of parallel lines that covers an area. */
public enum Hatch {
    RISING(-45),
    FALLING(45),
    CROSSED(-45, 45),
    HORIZONTAL(0),
    VERTICAL(90);

    private final double first;
    private final double last;

    Hatch(double degrees) {
        this(degrees, degrees);
    }

    Hatch(double first, double last) {
        this.first = first;
        this.last = last;
    }

    /** Returns lines this far apart that cover the box. Their phase is fixed, so that areas which meet have one pattern. */
    public Shape lines(Rectangle2D box, double spacing) {
        Path2D lines = new Path2D.Double();
        for (double degrees : first == last ? List.of(first) : List.of(first, last)) {
            Rectangle2D turned = AffineTransform.getRotateInstance(-Math.toRadians(degrees))
                    .createTransformedShape(box)
                    .getBounds2D();
            Path2D level = new Path2D.Double();
            for (long k = (long) Math.ceil(turned.getMinY() / spacing); k * spacing <= turned.getMaxY(); k++) {
                level.moveTo(turned.getMinX(), k * spacing);
                level.lineTo(turned.getMaxX(), k * spacing);
            }
            lines.append(level.getPathIterator(AffineTransform.getRotateInstance(Math.toRadians(degrees))), false);
        }
        return lines;
    }
}
