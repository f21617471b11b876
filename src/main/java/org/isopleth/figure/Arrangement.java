package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.drawing.Ink;
import org.isopleth.drawing.Sheet;
import org.jfree.chart.ui.RectangleEdge;

/** Panels and what surrounds them, laid out about any origin. */
final class Arrangement {
    private final Sizes sizes;
    private final Sheet sheet = new Sheet();
    private final List<Slot> slots = new ArrayList<>();
    /** One path, or the sides that two panels share would look darker. */
    private final Path2D boxes = new Path2D.Double();

    Arrangement(Sizes sizes) {
        this.sizes = sizes;
        sheet.add(Ink.line(boxes, Color.BLACK, sizes.scaled(0.6)));
    }

    /** In a box, with ticks at its foot. */
    void add(Slot slot, Ruler across) {
        addBare(slot);
        boxes.append(slot.box(), false);
        TickMarks.draw(sheet, across, slot.box(), sizes, RectangleEdge.BOTTOM);
    }

    /** In a box, with ticks all round. */
    void add(Slot slot, Ruler across, Ruler up) {
        add(slot, across);
        TickMarks.draw(sheet, across, slot.box(), sizes, RectangleEdge.TOP);
        TickMarks.draw(sheet, up, slot.box(), sizes, RectangleEdge.LEFT, RectangleEdge.RIGHT);
    }

    void addBare(Slot slot) {
        slots.add(slot);
        sheet.reserve(slot.box());
    }

    /** Puts another row of panels under all that is here. */
    void addBelow(Arrangement row) {
        double dy = slots.isEmpty()
                ? 0
                : sheet.bounds().getMaxY()
                        + sizes.scaled(9)
                        - row.sheet.bounds().getMinY();
        sheet.place(row.sheet, 0, dy);
        row.slots.forEach(slot -> slots.add(slot.moved(0, dy)));
    }

    Sheet sheet() {
        return sheet;
    }

    Margins margins() {
        return new Margins(sheet, sizes);
    }

    List<Slot> slots() {
        return slots;
    }

    /** Round all the panels. */
    Rectangle2D area() {
        return slots.stream().map(Slot::box).reduce(Rectangle2D::createUnion).orElseThrow();
    }
}
