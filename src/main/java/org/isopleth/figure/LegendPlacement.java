package org.isopleth.figure;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.isopleth.drawing.ColorMap;
import org.isopleth.drawing.DrawingSheet;
import org.isopleth.drawing.Handle;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.drawing.Target;
import org.isopleth.figure.axis.AxisLabels;
import org.isopleth.figure.axis.AxisTicks;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.axis.TickMarks;
import org.isopleth.figure.panel.PointColoring;
import org.isopleth.spec.FigureOptions;
import org.jfree.chart.ui.RectangleEdge;

/** Places the legend and the colour bar around the panels, or in room that the panels leave empty. */
record LegendPlacement(PanelArrangement figure, FigureSizes sizes) {
    private static final int COLOR_STEPS = 64;

    void addLegend(Legend legend, FigureOptions.LegendPlace place) {
        if (legend.isEmpty()) {
            return;
        }
        Rectangle2D area = figure.area();
        Rectangle2D all = figure.sheet().bounds();
        Optional<List<Double>> at = legend.options().find(FigureOptions.LEGEND_AT);
        if (at.isPresent() && place != FigureOptions.LegendPlace.NONE) {
            double x = area.getMinX() + at.get().get(0) * area.getWidth();
            double y = area.getMaxY() - at.get().get(1) * area.getHeight();
            // Its text has a pale edge and no background, which would cut a contour as a prior does.
            Legend.Block block = legend.column(all.getWidth());
            block.sheet().texts().forEach(text -> block.sheet().add(text.halo()));
            put(block, x, y, 0, 0, false);
            return;
        }
        boolean placed = switch (place) {
            case NONE -> true;
            case ABOVE -> false;
            case AUTO -> inEmptyCorner(legend);
            case BELOW -> alongside(legend, 0);
            case RIGHT ->
                put(
                        legend.column(
                                Math.max(8 * sizes.font(), 0.35 * sizes.width().orElse(1.4 * all.getWidth()))),
                        all.getMaxX() + gap(),
                        area.getMinY(),
                        0,
                        0,
                        false);
            case UPPER_LEFT -> inside(legend, 0, 0);
            case UPPER_RIGHT -> inside(legend, 1, 0);
            case LOWER_LEFT -> inside(legend, 0, 1);
            case LOWER_RIGHT -> inside(legend, 1, 1);
        };
        if (!placed) {
            alongside(legend, 1);
        }
    }

    /** Places the legend above the figure for 1, or below it for 0. */
    private boolean alongside(Legend legend, int above) {
        Rectangle2D area = figure.area();
        Rectangle2D all = figure.sheet().bounds();
        Legend.Block rows = legend.rows(all.getWidth());
        double width = rows.sheet().bounds().getWidth();
        double left = Math.min(area.getCenterX() - width / 2, all.getMaxX() - width);
        return put(
                rows,
                Math.max(all.getMinX(), left),
                above == 1 ? all.getMinY() - 0.7 * gap() : all.getMaxY() + gap(),
                0,
                above,
                false);
    }

    /**
     * Places the legend at the top right of a triangle or the end of a grid's last row, and returns whether it fits.
     */
    private boolean inEmptyCorner(Legend legend) {
        Rectangle2D area = figure.area();
        double side = figure.slots().get(0).box().getWidth();
        DrawingSheet whole = legend.column(area.getWidth()).sheet();
        for (double width = area.getWidth() - side; width > side / 2; width -= side) {
            Legend.Block column = legend.column(width - gap());
            boolean legible = smallestIn(column.sheet()) >= 0.85 * smallestIn(whole);
            for (int bottom = 0; bottom <= 1 && legible; bottom++) {
                double y = area.getMinY() + bottom * area.getHeight();
                if (figure.sheet().isFree(boxOf(column.sheet(), area.getMaxX(), y, 1, bottom, 0.6 * gap()))) {
                    return put(column, area.getMaxX(), y, 1, bottom, false);
                }
            }
        }
        return false;
    }

    private static double smallestIn(DrawingSheet sheet) {
        return sheet.texts().stream()
                .mapToDouble(text -> text.glyphs().size())
                .min()
                .orElse(0);
    }

    /** Places the legend over the panels on a pale background, unless it would cover text or stick out. */
    private boolean inside(Legend legend, int right, int bottom) {
        Rectangle2D area = figure.area();
        Legend.Block column = legend.column(area.getWidth() - 2 * gap());
        Rectangle2D background = inCorner(column.sheet(), right, bottom);
        if (!area.contains(background) || !figure.sheet().isClearOfText(background)) {
            return false;
        }
        return put(column, background.getX() + 0.35 * gap(), background.getY() + 0.35 * gap(), 0, 0, true);
    }

    /** Returns the box that a legend and its background take in a corner of the panels. */
    private Rectangle2D inCorner(DrawingSheet legend, int right, int bottom) {
        Rectangle2D area = figure.area();
        double x = area.getMinX() + gap() + right * (area.getWidth() - 2 * gap());
        double y = area.getMinY() + gap() + bottom * (area.getHeight() - 2 * gap());
        return boxOf(legend, x, y, right, bottom, 0.35 * gap());
    }

    /** Places the legend of a single panel in a corner where nothing is drawn, or else above the panel. */
    void addInEmptyCorner(Legend legend, InkMap ink) {
        if (legend.isEmpty()) {
            return;
        }
        Rectangle2D area = figure.area();
        Legend.Block column = legend.column(area.getWidth() - 2 * gap());
        for (int corner = 0; corner < 4; corner++) {
            int right = 1 - corner % 2;
            Rectangle2D box = inCorner(column.sheet(), right, corner / 2);
            if (area.contains(box) && figure.sheet().isClearOfText(box) && ink.isEmptyIn(box, area)) {
                put(column, box.getX() + 0.35 * gap(), box.getY() + 0.35 * gap(), 0, 0, false);
                return;
            }
        }
        alongside(legend, 1);
    }

    /** Adds the colour bar in a triangle's empty corner if there is room, or else at the right. */
    void addColorBar(PointColoring coloring) {
        Rectangle2D area = figure.area();
        for (double share : List.of(0.4, 0.3, 0.24)) {
            double length = share * area.getHeight();
            DrawingSheet bar = colorBar(coloring, length);
            for (double top = area.getMinY(); length > 5 * sizes.font() && top < area.getCenterY(); top += gap() / 2) {
                if (figure.sheet().isFree(boxOf(bar, area.getMaxX(), top, 1, 0, gap()))) {
                    put(figure.sheet(), bar, boxOf(bar, area.getMaxX(), top, 1, 0, 0));
                    return;
                }
            }
        }
        double length = Math.min(area.getHeight(), 22 * sizes.font());
        double left = Math.max(area.getMaxX(), figure.sheet().bounds().getMaxX()) + gap();
        figure.sheet().place(colorBar(coloring, length), left, area.getCenterY() - length / 2);
    }

    private DrawingSheet colorBar(PointColoring coloring, double length) {
        DrawingSheet sheet = new DrawingSheet();
        Rectangle2D box = new Rectangle2D.Double(0, 0, sizes.scaled(9), length);
        for (int step = 0; step < COLOR_STEPS; step++) { // Each strip extends under the next, or seams would show.
            sheet.add(PaintedShape.fill(
                    new Rectangle2D.Double(0, 0, box.getWidth(), length * (COLOR_STEPS - step) / COLOR_STEPS),
                    coloring.map().at((step + 0.5) / COLOR_STEPS)));
        }
        sheet.add(PaintedShape.line(box, Color.BLACK, sizes.scaled(0.6)));
        sheet.reserve(box);
        AxisTicks axisTicks = AxisTicks.of(coloring.scale(), length, sizes.tickFont(), AxisTicks.Orientation.STACKED);
        TickMarks.draw(sheet, axisTicks, box, sizes, RectangleEdge.RIGHT);
        new AxisLabels(sheet, sizes).right(List.of(new AxisLabels.Edge(axisTicks, box)));
        return sheet;
    }

    private double gap() {
        return sizes.scaled(8);
    }

    /** Places the legend with one corner at x, y: the top left, unless right or bottom is 1. It always returns true. */
    private boolean put(Legend.Block legend, double x, double y, int right, int bottom, boolean onBackground) {
        DrawingSheet placed = new DrawingSheet();
        if (onBackground) {
            placed.add(PaintedShape.fill(
                    boxOf(legend.sheet(), x, y, right, bottom, 0.35 * gap()), ColorMap.faded(Color.WHITE, 0.8)));
        }
        Rectangle2D box = boxOf(legend.sheet(), x, y, right, bottom, 0);
        put(placed, legend.sheet(), box);
        figure.sheet()
                .addMovable(
                        Handle.anchored(
                                Target.of(Target.Kind.LEGEND, legend.columns()),
                                box,
                                figure.area(),
                                new Point2D.Double(box.getX(), box.getY())),
                        placed);
        return true;
    }

    private static void put(DrawingSheet sheet, DrawingSheet part, Rectangle2D box) {
        sheet.place(
                part,
                box.getX() - part.bounds().getX(),
                box.getY() - part.bounds().getY());
        sheet.reserve(box);
    }

    private static Rectangle2D boxOf(DrawingSheet part, double x, double y, int right, int bottom, double margin) {
        Rectangle2D size = part.bounds();
        return new Rectangle2D.Double(
                x - right * size.getWidth() - margin,
                y - bottom * size.getHeight() - margin,
                size.getWidth() + 2 * margin,
                size.getHeight() + 2 * margin);
    }
}
