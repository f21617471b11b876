package org.isopleth.numerics;

import java.util.Arrays;

/**
 * A symmetric matrix whose rows may start with many zeros (a skyline matrix), as those of a spline fit do. Its Cholesky
 * factor has the same zeros, so skipping them saves most of the work of a library's dense factorisation.
 */
public final class SkylineMatrix {
    private static final int BLOCK = 4;

    /** The lower triangle. */
    public final double[][] rows;

    public SkylineMatrix(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, row -> new double[row + 1]);
    }

    public void add(int i, int j, double value) {
        rows[Math.max(i, j)][Math.min(i, j)] += value;
    }

    /** Returns the first column that is not zero in each row. */
    public int[] starts() {
        int[] starts = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            while (starts[i] < i && rows[i][starts[i]] == 0) {
                starts[i]++;
            }
        }
        return starts;
    }

    /**
     * Returns the Cholesky factor, which overwrites the matrix. A direction in which the matrix is singular is left out
     * of every solution.
     */
    public Factor factorise() {
        int[] starts = starts();
        for (int first = 0; first < rows.length; first += BLOCK) {
            boolean isWhole = first + BLOCK <= rows.length;
            if (isWhole) {
                eliminateBlock(first, starts);
            }
            for (int i = first; i < Math.min(rows.length, first + BLOCK); i++) {
                double[] row = rows[i];
                for (int j = Math.max(starts[i], isWhole ? first : 0); j < i; j++) {
                    row[j] = (row[j] - dot(row, rows[j], Math.max(starts[i], starts[j]), j)) / rows[j][j];
                }
                double pivot = row[i] - dot(row, row, starts[i], i);
                row[i] = pivot > 1e-13 * row[i] ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
            }
        }
        return new Factor(rows, starts);
    }

    /**
     * Factorises four rows, up to the column of the first of them. That takes less than half as long as one row at a
     * time.
     */
    private void eliminateBlock(int first, int[] starts) {
        double[] a = rows[first];
        double[] b = rows[first + 1];
        double[] c = rows[first + 2];
        double[] d = rows[first + 3];
        int start =
                Math.min(Math.min(starts[first], starts[first + 1]), Math.min(starts[first + 2], starts[first + 3]));
        for (int j = start; j < first; j++) {
            double[] earlier = rows[j];
            double ofA = a[j];
            double ofB = b[j];
            double ofC = c[j];
            double ofD = d[j];
            for (int k = Math.max(start, starts[j]); k < j; k++) {
                ofA -= a[k] * earlier[k];
                ofB -= b[k] * earlier[k];
                ofC -= c[k] * earlier[k];
                ofD -= d[k] * earlier[k];
            }
            double inverse = 1 / earlier[j];
            a[j] = ofA * inverse;
            b[j] = ofB * inverse;
            c[j] = ofC * inverse;
            d[j] = ofD * inverse;
        }
    }

    public static double dot(double[] a, double[] b, int from, int to) {
        // Two sums, so that an addition need not wait for the one before.
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += a[k] * b[k];
            odd += a[k + 1] * b[k + 1];
        }
        return even + odd + (k < to ? a[k] * b[k] : 0);
    }

    public static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** The Cholesky factor L, where the matrix is L Lᵀ. */
    public record Factor(double[][] rows, int[] starts) {
        /** Returns L⁻¹ times a vector. */
        public double[] whiten(double[] vector) {
            double[] result = new double[vector.length];
            for (int i = 0; i < result.length; i++) {
                result[i] = (vector[i] - dot(rows[i], result, starts[i], i)) / rows[i][i];
            }
            return result;
        }

        public double[] solve(double[] vector) {
            double[] result = whiten(vector);
            for (int i = result.length - 1; i >= 0; i--) {
                double[] row = rows[i];
                double value = result[i] / row[i];
                result[i] = value;
                for (int j = starts[i]; j < i; j++) {
                    result[j] -= row[j] * value;
                }
            }
            return result;
        }
    }
}
