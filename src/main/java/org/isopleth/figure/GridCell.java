package org.isopleth.figure;

import java.util.ArrayList;
import java.util.List;
import org.isopleth.spec.PanelSpec;

/** The place of a panel in the grid of a composed figure, with the columns and rows that it spans. */
record GridCell(int panel, int column, int row, int columns, int rows) {
    /** Places each panel that is no inset in the first room that is left, in reading order. */
    static List<GridCell> place(List<PanelSpec> panels, int width) {
        List<GridCell> cells = new ArrayList<>();
        int next = 0;
        for (int index = 0; index < panels.size(); index++) {
            if (panels.get(index).isInset() && !cells.isEmpty()) {
                continue;
            }
            int columns = Math.min(
                    width,
                    panels.get(index).options().find(PanelSpec.COLUMN_SPAN).orElse(1));
            int rows = panels.get(index).options().find(PanelSpec.ROW_SPAN).orElse(1);
            GridCell cell = new GridCell(index, next % width, next / width, columns, rows);
            while (cell.lastColumn() >= width || cells.stream().anyMatch(cell::overlaps)) {
                next++;
                cell = new GridCell(index, next % width, next / width, columns, rows);
            }
            cells.add(cell);
        }
        return cells;
    }

    int lastColumn() {
        return column + columns - 1;
    }

    int lastRow() {
        return row + rows - 1;
    }

    private boolean overlaps(GridCell other) {
        return column <= other.lastColumn()
                && other.column <= lastColumn()
                && row <= other.lastRow()
                && other.row <= lastRow();
    }

    boolean isAbove(GridCell other) {
        return column == other.column && columns == other.columns && lastRow() + 1 == other.row;
    }

    boolean isLeftOf(GridCell other) {
        return row == other.row && rows == other.rows && lastColumn() + 1 == other.column;
    }
}
