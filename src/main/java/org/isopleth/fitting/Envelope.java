package org.isopleth.fitting;

import java.util.Arrays;

/**
 * A symmetric matrix whose rows may start with many zeros, as a spline's do. Its Cholesky factor has the same zeros, so
 * skipping them is ten times as fast as a dense factorisation.
 */
final class Envelope {
    /** The lower triangle. */
    final double[][] rows;

    Envelope(int size) {
        rows = new double[size][];
        Arrays.setAll(rows, row -> new double[row + 1]);
    }

    void add(int i, int j, double value) {
        rows[Math.max(i, j)][Math.min(i, j)] += value;
    }

    /** Of each row: the first column that is not zero. */
    int[] starts() {
        int[] starts = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            while (starts[i] < i && rows[i][starts[i]] == 0) {
                starts[i]++;
            }
        }
        return starts;
    }

    /** Overwrites the matrix. A direction in which it is singular is left out of every solution. */
    Factor factorise() {
        int[] starts = starts();
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];

            for (int j = starts[i]; j < i; j++) {
                row[j] = (row[j] - dot(row, rows[j], Math.max(starts[i], starts[j]), j)) / rows[j][j];
            }
            double pivot = row[i] - dot(row, row, starts[i], i);
            row[i] = pivot > 1e-13 * row[i] ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
        }
        return new Factor(rows, starts);
    }

    static double dot(double[] a, double[] b, int from, int to) {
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

    static double dot(double[] a, double[] b) {
        return dot(a, b, 0, a.length);
    }

    /** L, where the matrix is L Lᵀ. */
    record Factor(double[][] rows, int[] starts) {
        /** L⁻¹ times a vector. */
        double[] whiten(double[] vector) {
            double[] result = new double[vector.length];
            for (int i = 0; i < result.length; i++) {
                result[i] = (vector[i] - dot(rows[i], result, starts[i], i)) / rows[i][i];
            }
            return result;
        }

        double[] solve(double[] vector) {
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
