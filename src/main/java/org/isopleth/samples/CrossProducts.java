package org.isopleth.samples;

import java.util.List;
import org.isopleth.core.ParallelTasks;

/** Accumulates Σ xᵢ xⱼ for every pair of columns, a block of rows at a time. */
public final class CrossProducts {
    /** A block has so few rows that hundreds of columns stay in the processor's cache while they are multiplied. */
    private static final int BLOCK = 256;

    private static final int TILE = 4;

    private final int count;
    private final double[][] block;
    private final double[][] sums;

    public CrossProducts(int count) {
        this.count = count;
        int padded = (count + TILE - 1) / TILE * TILE;
        block = new double[padded][BLOCK];
        sums = new double[padded][];
        for (int i = 0; i < padded; i++) {
            sums[i] = new double[(i / TILE + 1) * TILE];
        }
    }

    /**
     * Adds the rows from {@code from} up to {@code to}, with x = √weight (standardised value − centre) for each column.
     *
     * @param factor the factor by which the weights are multiplied
     */
    public void add(List<WeightedValues> columns, double[] centres, int from, int to, double factor) {
        double[] roots = new double[BLOCK];
        for (int first = from, length = 0; first < to; first += length) {
            ParallelTasks.stopIfCancelled();
            length = Math.min(BLOCK, to - first);
            for (int i = 0; i < count; i++) {
                WeightedValues column = columns.get(i);
                if (i == 0 || column.weights() != columns.get(i - 1).weights()) {
                    fillSquareRoots(column.weights(), first, length, factor, roots);
                }
                column.standardise(first, length, block[i]);
                weigh(block[i], centres[i], roots, length);
            }
            for (int i = 0; i < block.length; i += 2) {
                for (int j = 0; j <= i; j += TILE) {
                    addTile(i, j, length);
                }
            }
        }
    }

    public double of(int one, int other) {
        return sums[Math.max(one, other)][Math.min(one, other)];
    }

    private static void fillSquareRoots(double[] weights, int first, int length, double factor, double[] roots) {
        for (int k = 0; k < length; k++) {
            roots[k] = Math.sqrt(weights[first + k] * factor);
        }
    }

    private static void weigh(double[] values, double centre, double[] roots, int length) {
        for (int k = 0; k < length; k++) {
            values[k] = roots[k] * (values[k] - centre);
        }
    }

    /** Multiplies two columns by four. That gives eight independent sums from six reads. */
    private void addTile(int i, int j, int length) {
        double[] x = block[i];
        double[] y = block[i + 1];
        double[] a = block[j];
        double[] b = block[j + 1];
        double[] c = block[j + 2];
        double[] d = block[j + 3];
        double xa = 0;
        double xb = 0;
        double xc = 0;
        double xd = 0;
        double ya = 0;
        double yb = 0;
        double yc = 0;
        double yd = 0;
        for (int k = 0; k < length; k++) {
            xa += x[k] * a[k];
            ya += y[k] * a[k];
            xb += x[k] * b[k];
            yb += y[k] * b[k];
            xc += x[k] * c[k];
            yc += y[k] * c[k];
            xd += x[k] * d[k];
            yd += y[k] * d[k];
        }
        addFour(sums[i], j, xa, xb, xc, xd);
        addFour(sums[i + 1], j, ya, yb, yc, yd);
    }

    private static void addFour(double[] sums, int first, double a, double b, double c, double d) {
        sums[first] += a;
        sums[first + 1] += b;
        sums[first + 2] += c;
        sums[first + 3] += d;
    }
}
