package org.isopleth.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HatchTest {
    @ParameterizedTest
    @EnumSource(Hatch.class)
    void theLinesLieInARingAndTheirLengthIsItsAreaOverTheirSpacing(Hatch hatch) {
        Path2D ring = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        ring.append(new Ellipse2D.Double(10, 10, 200, 200), false);
        ring.append(new Ellipse2D.Double(60, 60, 100, 100), false);

        double length = 0;
        double[] from = new double[6];
        double[] to = new double[6];
        for (PathIterator lines = hatch.within(ring, ring.getBounds2D(), 2).getPathIterator(null);
                !lines.isDone();
                lines.next()) {
            if (lines.currentSegment(to) == PathIterator.SEG_LINETO) {
                length += Math.hypot(to[0] - from[0], to[1] - from[1]);
                assertThat(Math.hypot((to[0] + from[0]) / 2 - 110, (to[1] + from[1]) / 2 - 110))
                        .isBetween(49.9, 100.1);
            }
            from = to.clone();
        }

        double area = Math.PI * (100 * 100 - 50 * 50);
        assertThat(length * 2 / area).isCloseTo(hatch == Hatch.CROSSED ? 2 : 1, within(0.01));
    }
}
