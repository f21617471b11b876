package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.TickMarks;
import org.isopleth.figure.panel.PanelSlot;
import org.jfree.chart.ui.RectangleEdge;

/** Panels and what surrounds them, laid out about any origin. */
public final class PanelArrangement {
    private final FigureSizes sizes;
    private final DrawingSheet sheet = new DrawingSheet();
    private final List<PanelSlot> slots = new ArrayList<>();
    /** The boxes are one path, or the sides that two panels share would look darker. */
    private final Path2D boxes = new Path2D.Double();

    public PanelArrangement(FigureSizes sizes) {
        this.sizes = sizes;
        sheet.add(PaintedShape.line(boxes, Color.BLACK, sizes.scaled(0.6)));
    }

    /** Adds a panel in a box, with ticks along its bottom. */
    void add(PanelSlot slot, AxisTicks across) {
        addBare(slot);
        boxes.append(slot.box(), false);
        TickMarks.draw(sheet, across, slot.box(), sizes, RectangleEdge.BOTTOM);
    }

    /** Adds a panel in a box, with ticks on all sides. */
    public void add(PanelSlot slot, AxisTicks across, AxisTicks up) {
        add(slot, across);
        TickMarks.draw(sheet, across, slot.box(), sizes, RectangleEdge.TOP);
        TickMarks.draw(sheet, up, slot.box(), sizes, RectangleEdge.LEFT, RectangleEdge.RIGHT);
    }

    void addBare(PanelSlot slot) {
        slots.add(slot);
        sheet.reserve(slot.box());
    }

    /** Puts another row of panels under all that is here. */
    void addBelow(PanelArrangement row) {
        double dy = slots.isEmpty()
                ? 0
                : sheet.bounds().getMaxY()
                        + sizes.scaled(9)
                        - row.sheet.bounds().getMinY();
        place(row, 0, dy);
    }

    void place(PanelArrangement other, double dx, double dy) {
        sheet.place(other.sheet, dx, dy);
        other.slots.forEach(slot -> slots.add(slot.moved(dx, dy)));
    }

    public DrawingSheet sheet() {
        return sheet;
    }

    public AxisLabels margins() {
        return new AxisLabels(sheet, sizes);
    }

    List<PanelSlot> slots() {
        return slots;
    }

    /** Returns the bounding box of all the panels. */
    Rectangle2D area() {
        return slots.stream()
                .map(PanelSlot::box)
                .reduce(Rectangle2D::createUnion)
                .orElseThrow();
    }
}
