package org.isopleth.figure.panel;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Supplier;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisScale;

/**
 * The place of a panel, whose contents are computed later.
 *
 * @param scales those of the x and y parameters, as far as it has such axes
 */
public record PanelSlot(Rectangle2D box, List<AxisScale> scales, Supplier<Contents> contents) {

    /** What a panel holds. Its shapes are placed from the panel's top left corner. */
    public record Contents(List<PaintedShape> shapes, List<Warning> warnings, List<PointLevel> pointLevels) {
        public static Contents of(List<PaintedShape> shapes) {
            return new Contents(shapes, List.of(), List.of());
        }
    }

    public PanelSlot moved(double dx, double dy) {
        return new PanelSlot(DrawingSheet.moved(box, dx, dy), scales, contents);
    }
}
