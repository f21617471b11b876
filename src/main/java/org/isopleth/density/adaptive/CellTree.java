package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * Groups the points of a grid into cells by repeated halving, as in a k-d tree. Cells are small where a pilot estimate
 * changes fast, and large where it is level or empty. The cell with the most change inside it is halved until there are
 * enough. Along a tight correlation, the cells are sheared.
 */
final class CellTree {
    /** Empty space counts as this part of the mean density, so that it too is divided. */
    private static final double FLOOR = 0.01;

    private static final double SHEAR_CORRELATION = 0.7;

    private final FitAxis x;
    private final FitAxis y;
    private final int width;
    /** How many rows each column is shifted up, which makes a sheared cell rectangular. */
    private final int[] rowShifts;

    private final int height;
    /**
     * Summed-area tables of the squared slopes of the density's square root: each corner has the sum over all the
     * points below it and to its left.
     */
    private final double[] sumsAlong;

    private final double[] sumsUp;

    /** A rectangle of points, without its right column and top row, and the change inside it along each axis. */
    private record Box(int left, int right, int bottom, int top, double lossAlong, double lossUp) {
        double loss() {
            return lossAlong + lossUp;
        }
    }

    private CellTree(FitAxis x, FitAxis y, double[] heights, double noiseHeight) {
        this.x = x;
        this.y = y;
        width = x.axis().cells();
        double slope = slope(heights);
        rowShifts = new int[width];
        Arrays.setAll(rowShifts, place -> (int) Math.round(slope > 0 ? slope * (width - 1 - place) : -slope * place));
        height = y.axis().cells() + Math.max(rowShifts[0], rowShifts[width - 1]);
        sumsAlong = new double[(width + 1) * (height + 1)];
        sumsUp = new double[sumsAlong.length];
        tabulateSlopes(heights, noiseHeight, slope);
        accumulate(sumsAlong);
        accumulate(sumsUp);
    }

    /**
     * Returns the cell of each point, or -1 where it has no area. Cells are numbered from 0, and each has some area.
     *
     * @param noiseHeight the height below which a rise is probably noise
     */
    static int[] cellOfEachPoint(
            FitAxis x, FitAxis y, double[] heights, double noiseHeight, double[] areas, int maxCells) {
        CellTree tree = new CellTree(x, y, heights, noiseHeight);
        List<Box> boxes = tree.divide(maxCells);
        int[] boxAt = new int[tree.width * tree.height];
        for (int k = 0; k < boxes.size(); k++) {
            Box box = boxes.get(k);
            for (int row = box.bottom(); row < box.top(); row++) {
                Arrays.fill(boxAt, row * tree.width + box.left(), row * tree.width + box.right(), k);
            }
        }
        int[] cellOfBox = new int[boxes.size()];
        Arrays.fill(cellOfBox, -1);
        int cells = 0;
        int[] cellOf = new int[heights.length];
        for (int j = 0, point = 0; j < y.axis().cells(); j++) {
            for (int i = 0; i < tree.width; i++, point++) {
                int box = boxAt[tree.rowOf(i, j) * tree.width + x.positionOf(i)];
                if (areas[point] > 0 && cellOfBox[box] < 0) {
                    cellOfBox[box] = cells++;
                }
                cellOf[point] = areas[point] > 0 ? cellOfBox[box] : -1;
            }
        }
        return cellOf;
    }

    private int rowOf(int i, int j) {
        return y.positionOf(j) + rowShifts[x.positionOf(i)];
    }

    /** Returns the shear in rows for each column, which is 0 unless the correlation is tight. */
    private double slope(double[] heights) {
        double total = 0;
        double product = 0;
        for (int j = 0, point = 0; j < y.axis().cells(); j++) {
            for (int i = 0; i < width; i++, point++) {
                total += heights[point];
                product += heights[point] * (x.positionOf(i) - x.mean()) * (y.positionOf(j) - y.mean());
            }
        }
        double correlation = product / total / (x.sd() * y.sd());
        double slope = correlation * y.sd() / x.sd();
        // A steeper shear would make the tables many times larger than the grid.
        boolean affordable = Math.abs(slope) * width < 3 * y.axis().cells();
        return Math.abs(correlation) > SHEAR_CORRELATION && affordable && !x.wraps() && !y.wraps() ? slope : 0;
    }

    /** A Gaussian's slopes are added, so that no cell is wide only because the pilot estimate is level across it. */
    private void tabulateSlopes(double[] heights, double noiseHeight, double slope) {
        double[] roots = new double[heights.length];
        double total = 0;
        for (int point = 0; point < roots.length; point++) {
            roots[point] = Math.sqrt(heights[point] + noiseHeight);
            total += heights[point];
        }
        double floor = FLOOR * total / heights.length;
        double gaussianAlong = 1 / (4 * x.sd() * x.sd());
        double gaussianUp = 1 / (4 * y.sd() * y.sd());
        int rows = y.axis().cells();
        for (int j = 0, point = 0; j < rows; j++) {
            for (int i = 0; i < width; i++, point++) {
                double up = (roots[j + 1 < rows ? point + width : point] - roots[j > 0 ? point - width : point]) / 2;
                double along =
                        (roots[i + 1 < width ? point + 1 : point] - roots[i > 0 ? point - 1 : point]) / 2 + slope * up;
                int corner = (rowOf(i, j) + 1) * (width + 1) + x.positionOf(i) + 1;
                sumsAlong[corner] = along * along + (heights[point] + floor) * gaussianAlong;
                sumsUp[corner] = up * up + (heights[point] + floor) * gaussianUp;
            }
        }
    }

    private void accumulate(double[] table) {
        for (int row = 1; row <= height; row++) {
            double inRow = 0;
            for (int corner = row * (width + 1); corner < (row + 1) * (width + 1); corner++) {
                inRow += table[corner];
                table[corner] = table[corner - width - 1] + inRow;
            }
        }
    }

    private List<Box> divide(int maxCells) {
        PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.loss()));
        boxes.add(box(0, width, 0, height));
        while (boxes.size() < maxCells && boxes.element().loss() > 0) {
            Box worst = boxes.remove();
            if (worst.lossAlong() >= worst.lossUp()) {
                int middle = (worst.left() + worst.right()) / 2;
                boxes.add(box(worst.left(), middle, worst.bottom(), worst.top()));
                boxes.add(box(middle, worst.right(), worst.bottom(), worst.top()));
            } else {
                int middle = (worst.bottom() + worst.top()) / 2;
                boxes.add(box(worst.left(), worst.right(), worst.bottom(), middle));
                boxes.add(box(worst.left(), worst.right(), middle, worst.top()));
            }
        }
        return List.copyOf(boxes);
    }

    private Box box(int left, int right, int bottom, int top) {
        int below = bottom * (width + 1);
        int above = top * (width + 1);
        ToDoubleFunction<double[]> sum = table ->
                Math.max(0, table[above + right] - table[above + left] - table[below + right] + table[below + left]);
        return new Box(
                left,
                right,
                bottom,
                top,
                (Math.pow(right - left, 2) - 1) * sum.applyAsDouble(sumsAlong),
                (Math.pow(top - bottom, 2) - 1) * sum.applyAsDouble(sumsUp));
    }
}
