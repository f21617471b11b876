package org.isopleth.figure.panel;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Supplier;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.figure.axis.PanelCoordinates;

/**
 * The place of a panel, whose contents are computed later.
 *
 * @param scales those of the x and y parameters, as far as it has such axes
 * @param part the index of the composed figure's panel that it belongs to, or {@link Target#WHOLE_FIGURE}
 */
public record PanelSlot(Rectangle2D box, List<AxisScale> scales, Supplier<Contents> contents, int part) {
    public PanelSlot(Rectangle2D box, List<AxisScale> scales, Supplier<Contents> contents) {
        this(box, scales, contents, Target.WHOLE_FIGURE);
    }

    /** What a panel holds. Its shapes are placed from the panel's top left corner. */
    public record Contents(List<PaintedShape> shapes, List<Warning> warnings, List<PointLevel> pointLevels) {
        public static Contents of(List<PaintedShape> shapes) {
            return new Contents(shapes, List.of(), List.of());
        }
    }

    /** Returns the coordinates of a panel that has axes. If it has only one, the other runs from 0 to 1. */
    public PanelCoordinates coordinates() {
        AxisScale up =
                scales.size() > 1 ? scales.get(1) : new AxisScale("", List.of(), new AxisRange(0, 1), false, false);
        return new PanelCoordinates(scales.get(0), up, box.getWidth(), box.getHeight());
    }

    public PanelSlot moved(double dx, double dy) {
        return new PanelSlot(DrawingSheet.moved(box, dx, dy), scales, contents, part);
    }
}
