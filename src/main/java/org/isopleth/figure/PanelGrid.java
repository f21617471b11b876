package org.isopleth.figure;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.figure.axis.FigureSizes;

/**
 * Lines up the axes of panels in a grid. All columns have one width, a row is as tall as its tallest panel, and each gap
 * holds the labels beside it.
 */
final class PanelGrid {
    private static final int MAX_PASSES = 4;
    private static final double TOLERANCE = 0.01;

    private final List<GridCell> cells;
    private final Arranger arranger;
    private final double side;
    private final double[] heights;
    /** The gap after each column, and that under each row. */
    private final double[] columnGaps;

    private final double[] rowGaps;

    /** Arranges one panel with its labels, so that its axes have about this size. */
    @FunctionalInterface
    interface Arranger {
        PanelArrangement arrange(int panel, double width, double height);
    }

    PanelGrid(List<GridCell> cells, double side, ToDoubleFunction<GridCell> usualHeight, Arranger arranger) {
        this.cells = cells;
        this.side = side;
        this.arranger = arranger;
        columnGaps = new double
                [1 + cells.stream().mapToInt(GridCell::lastColumn).max().orElseThrow()];
        rowGaps =
                new double[1 + cells.stream().mapToInt(GridCell::lastRow).max().orElseThrow()];
        heights = new double[rowGaps.length];
        cells.forEach(cell -> IntStream.rangeClosed(cell.row(), cell.lastRow())
                .forEach(row -> heights[row] = Math.max(heights[row], usualHeight.applyAsDouble(cell))));
    }

    /** Returns the whole grid. The size of a panel and the room that its labels need depend on each other, so it takes a few passes. */
    PanelArrangement arrange(FigureSizes sizes, SharedAxes across, SharedAxes up) {
        List<PanelArrangement> parts = List.of();
        boolean resized = true;
        for (int pass = 0; pass < MAX_PASSES && resized; pass++) {
            List<Rectangle2D> before = cells.stream().map(this::boxOf).toList();
            parts = cells.stream()
                    .map(cell -> arranger.arrange(
                            cell.panel(), boxOf(cell).getWidth(), boxOf(cell).getHeight()))
                    .toList();
            makeRoom(parts, sizes.scaled(9), across, up);
            resized = IntStream.range(0, cells.size()).anyMatch(k -> differInSize(before.get(k), boxOf(cells.get(k))));
        }
        PanelArrangement whole = new PanelArrangement(sizes);
        for (int k = 0; k < cells.size(); k++) {
            Rectangle2D box = boxOf(cells.get(k));
            Rectangle2D area = parts.get(k).area();
            whole.place(parts.get(k), box.getX() - area.getX(), box.getY() - area.getY());
        }
        return whole;
    }

    private static boolean differInSize(Rectangle2D one, Rectangle2D other) {
        return Math.abs(one.getWidth() - other.getWidth()) + Math.abs(one.getHeight() - other.getHeight()) > TOLERANCE;
    }

    private Rectangle2D boxOf(GridCell cell) {
        return new Rectangle2D.Double(
                cell.column() * side + sum(columnGaps, 0, cell.column()),
                sum(heights, 0, cell.row()) + sum(rowGaps, 0, cell.row()),
                cell.columns() * side + sum(columnGaps, cell.column(), cell.lastColumn()),
                sum(heights, cell.row(), cell.lastRow() + 1) + sum(rowGaps, cell.row(), cell.lastRow()));
    }

    private static double sum(double[] lengths, int from, int to) {
        return Arrays.stream(lengths, from, to).sum();
    }

    /** Widens the gaps and rows to hold the parts. They never shrink, so that the passes come to an end. */
    private void makeRoom(List<PanelArrangement> parts, double space, SharedAxes across, SharedAxes up) {
        List<Rectangle2D> areas = parts.stream().map(PanelArrangement::area).toList();
        List<Rectangle2D> all =
                parts.stream().map(part -> part.sheet().bounds()).toList();
        for (int column = 0; column + 1 < columnGaps.length; column++) {
            int last = column;
            IntPredicate before = k -> cells.get(k).lastColumn() == last;
            IntPredicate after = k -> cells.get(k).column() == last + 1;
            double labels = largest(
                            before, k -> all.get(k).getMaxX() - areas.get(k).getMaxX())
                    + largest(after, k -> areas.get(k).getMinX() - all.get(k).getMinX());
            boolean joined = indices(after)
                    .allMatch(k -> up.inner().contains(cells.get(k).panel()));
            columnGaps[column] = Math.max(
                    columnGaps[column], labels + (joined && labels < TOLERANCE ? 0 : joined ? space / 3 : space));
        }
        for (int row = 0; row + 1 < rowGaps.length; row++) {
            int last = row;
            IntPredicate before = k -> cells.get(k).lastRow() == last;
            IntPredicate after = k -> cells.get(k).row() == last + 1;
            double labels = largest(
                            before, k -> all.get(k).getMaxY() - areas.get(k).getMaxY())
                    + largest(after, k -> areas.get(k).getMinY() - all.get(k).getMinY());
            boolean joined = indices(after)
                    .allMatch(k -> across.outer().contains(cells.get(k).panel()));
            rowGaps[row] =
                    Math.max(rowGaps[row], labels + (joined && labels < TOLERANCE ? 0 : joined ? space / 3 : space));
        }
        for (int k = 0; k < cells.size(); k++) {
            GridCell cell = cells.get(k);
            double lacking = Math.max(0, areas.get(k).getHeight() - boxOf(cell).getHeight());
            IntStream.rangeClosed(cell.row(), cell.lastRow()).forEach(row -> heights[row] += lacking / cell.rows());
        }
    }

    private IntStream indices(IntPredicate wanted) {
        return IntStream.range(0, cells.size()).filter(wanted);
    }

    private double largest(IntPredicate wanted, IntToDoubleFunction length) {
        return indices(wanted).mapToDouble(length).max().orElse(0);
    }
}
