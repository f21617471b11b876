package org.isopleth.figure.panel;

import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.drawing.Glyphs;
import org.isopleth.figure.axis.PanelCoordinates;
import org.isopleth.spec.Mark;
import org.locationtech.jts.geom.Coordinate;

/**
 * The usual place of the label of a line, point, band or region.
 *
 * @param centre of the text, in points from the top left of its panel
 * @param degrees by which the text is turned anticlockwise
 */
record LabelPosition(Point2D centre, double degrees) {
    /** The share of a curve's visible length after which its label stands. */
    private static final double ALONG_CURVE = 0.8;

    private LabelPosition(double x, double y, double degrees) {
        this(new Point2D.Double(x, y), degrees);
    }

    /** Returns the places where the label may stand, the best first. There is none if the mark is not in view. */
    static List<LabelPosition> of(Mark mark, Glyphs text, MarkPainter painter) {
        PanelCoordinates panel = painter.coordinates();
        Optional<Double> x = MarkPainter.plotted(mark.at(), panel.x())
                .filter(panel.x().range()::contains)
                .map(panel::across);
        Optional<Double> y = MarkPainter.plotted(mark.at(), panel.y())
                .filter(panel.y().range()::contains)
                .map(panel::down);
        double gap = painter.sizes().scaled(3);
        // A band's label is inside it, and a line's is beside it.
        double aside = mark.type() == Mark.Type.BAND ? 0 : text.height() / 2 + 0.7 * gap;
        double fromEnd = text.width() / 2 + 2 * gap;
        if (mark.type() == Mark.Type.REGION) {
            return RegionShape.of(mark, panel)
                    .flatMap(RegionShape::roomForLabel)
                    .map(room -> inRegion(room, text, panel, gap))
                    .orElse(List.of());
        } else if (mark.type() == Mark.Type.FORMULA) {
            return alongCurve(painter.curve(mark.equation()).getPathIterator(null, 0.1), panel.box(), aside).stream()
                    .toList();
        } else if (mark.type() == Mark.Type.POINT || (x.isPresent() && y.isPresent())) {
            return painter.place(mark.at())
                    .filter(at -> isIn(panel.box(), at))
                    .map(at -> besidePoint(at, text, panel, gap))
                    .orElse(List.of());
        } else if (x.isPresent()) {
            return Stream.of(fromEnd, panel.height() - fromEnd, panel.height() / 2)
                    .flatMap(down -> Stream.of(x.get() - aside, x.get() + aside)
                            .filter(across -> across > 1.5 * aside && across < panel.width() - 1.5 * aside)
                            .map(across -> new LabelPosition(across, down, 90)))
                    .toList();
        }
        return y.map(down -> down + (down > 2.5 * aside ? -aside : aside)).stream()
                .flatMap(down -> Stream.of(panel.width() - fromEnd, fromEnd, panel.width() / 2)
                        .map(across -> new LabelPosition(across, down, 0)))
                .toList();
    }

    static boolean isIn(Rectangle2D box, Coordinate at) {
        return box.intersects(at.x - 0.01, at.y - 0.01, 0.02, 0.02);
    }

    /** Returns the four corners of a point, from the upper right. Those that have room in the panel come first. */
    private static List<LabelPosition> besidePoint(Coordinate at, Glyphs text, PanelCoordinates panel, double gap) {
        double across = text.width() / 2 + 1.3 * gap;
        double up = text.height() / 2 + 1.1 * gap;
        double first = at.x + 2 * across < panel.width() ? across : -across;
        double rise = at.y > 2 * up ? -up : up;
        return Stream.of(rise, -rise)
                .flatMap(dy -> Stream.of(first, -first).map(dx -> new LabelPosition(at.x + dx, at.y + dy, 0)))
                .toList();
    }

    /** The label is turned if the region is narrow. In a 1D panel it is at the top or the foot if it can be. */
    private static List<LabelPosition> inRegion(Rectangle2D room, Glyphs text, PanelCoordinates panel, double gap) {
        boolean turned = text.width() + gap > room.getWidth() && room.getHeight() > room.getWidth();
        double fromEnd = (turned ? text.width() : text.height()) / 2 + 2 * gap;
        Stream<Double> heights = panel.y().isUnnamed()
                ? Stream.of(fromEnd, panel.height() - fromEnd, panel.height() / 2)
                : Stream.of(room.getCenterY());
        return heights.map(y -> new LabelPosition(room.getCenterX(), y, turned ? 90 : 0))
                .toList();
    }

    private static Optional<LabelPosition> alongCurve(PathIterator curve, Rectangle2D panel, double aside) {
        List<LabelPosition> steps = new ArrayList<>();
        double[] last = new double[6];
        for (; !curve.isDone(); curve.next()) {
            double[] next = new double[6];
            if (curve.currentSegment(next) == PathIterator.SEG_LINETO) {
                double length = Math.hypot(next[0] - last[0], next[1] - last[1]);
                double angle = Math.atan((next[1] - last[1]) / (next[0] - last[0]));
                for (int step = 0; step < length; step++) {
                    double x = last[0] + step / length * (next[0] - last[0]);
                    double y = last[1] + step / length * (next[1] - last[1]);
                    if (panel.contains(x, y)) {
                        steps.add(new LabelPosition(
                                x + aside * Math.sin(angle), y - aside * Math.cos(angle), -Math.toDegrees(angle)));
                    }
                }
            }
            last = next;
        }
        return steps.stream().skip((long) (ALONG_CURVE * steps.size())).findFirst();
    }
}
