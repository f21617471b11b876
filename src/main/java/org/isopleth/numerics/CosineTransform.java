package org.isopleth.numerics;

import java.util.Arrays;
import java.util.List;
import org.isopleth.core.ParallelTasks;

/**
 * The two-dimensional discrete cosine transform (DCT-II): Σ xₙ cos(π k (n + ½) / N) along both axes of a grid. It is
 * computed from a Fourier transform of the rows in another order (Makhoul 1980).
 */
public final class CosineTransform {
    private CosineTransform() {}

    /**
     * Transforms {@code [j][i]} to {@code [x frequency][y frequency]}. Both sizes must be ones that {@link
     * Fourier#fastSize} returns.
     */
    public static double[][] of(double[][] grid) {
        List<double[][]> alongY = ofColumns(grid);
        int half = grid[0].length / 2;
        ParallelTasks.stopIfCancelled();
        double[][] transposed = new double[2 * half][grid.length];
        VectorOps.transpose(alongY.get(0), Arrays.copyOfRange(transposed, 0, half));
        VectorOps.transpose(alongY.get(1), Arrays.copyOfRange(transposed, half, 2 * half));
        List<double[][]> alongX = ofColumns(transposed);
        for (int k = 0; k < transposed.length; k++) {
            System.arraycopy(alongX.get(0)[k], 0, transposed[k], 0, grid.length / 2);
            System.arraycopy(alongX.get(1)[k], 0, transposed[k], grid.length / 2, grid.length / 2);
        }
        return transposed;
    }

    /** Returns the column transforms of the left half of the grid, and those of the right half, in scratch rows. */
    private static List<double[][]> ofColumns(double[][] grid) {
        int size = grid.length;
        int half = grid[0].length / 2;
        ScratchRows scratch = ScratchRows.of(size, half);
        double[][] left = scratch.left();
        double[][] right = scratch.right();
        for (int j = 0; j < size; j++) {
            int index = j % 2 == 0 ? j / 2 : size - 1 - j / 2;
            System.arraycopy(grid[j], 0, left[index], 0, half);
            System.arraycopy(grid[j], half, right[index], 0, half);
        }
        List<ColumnFourier.Half> halves = new ColumnFourier(size).ofReal(left, right, half, size / 2 + 1);
        return List.of(cosines(halves.get(0), size, half), cosines(halves.get(1), size, half));
    }

    private static double[][] cosines(ColumnFourier.Half half, int size, int count) {
        double[][] cosines = new double[size][];
        for (int k = 0; k <= size / 2; k++) {
            double cos = Math.cos(Math.PI * k / (2 * size));
            double sin = Math.sin(Math.PI * k / (2 * size));
            VectorOps.mix(half.re()[k], half.im()[k], count, cos, sin, sin, -cos);
            cosines[(size - k) % size] = half.im()[k];
            cosines[k] = half.re()[k];
        }
        return cosines;
    }
}
