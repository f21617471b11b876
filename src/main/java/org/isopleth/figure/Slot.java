package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.function.Supplier;
import org.isopleth.analysis.Warning;
import org.isopleth.drawing.Ink;
import org.isopleth.drawing.Sheet;

/**
 * The place of a panel, whose contents are computed later.
 *
 * @param scales of the parameter across and the one up, as far as it has such axes
 */
record Slot(Rectangle2D box, List<Scale> scales, Supplier<Contents> contents) {

    /** The inks are placed from the panel's top left corner. */
    record Contents(List<Ink> inks, List<Warning> warnings, List<Placing> placings) {
        static Contents of(List<Ink> inks) {
            return new Contents(inks, List.of(), List.of());
        }
    }

    Slot moved(double dx, double dy) {
        return new Slot(Sheet.moved(box, dx, dy), scales, contents);
    }
}
