package org.isopleth.numerics;

import java.util.Arrays;

/**
 * Arithmetic on whole arrays, or on their first elements. Java 17 turns a loop into vector instructions only if it is
 * this short, has one index for all its arrays, and does not multiply one value that it has read by two different
 * factors. So the transforms are built from these methods.
 */
public final class VectorOps {
    private VectorOps() {}

    /**
     * Returns a length at which rows that are made together line up in memory, so that no vector of them straddles a
     * cache line.
     */
    public static int aligned(int atLeast) {
        return atLeast + Math.floorMod(2 - atLeast, 4);
    }

    /** (x, y) ← (a x + b y, c x + d y). To keep rounding small, c must not be much larger than a. */
    static void mix(double[] x, double[] y, int count, double a, double b, double c, double d) {
        double ofNewX = c / a;
        double ofY = d - b * ofNewX;
        for (int i = 0; i < count; i++) {
            x[i] = a * x[i] + b * y[i];
            y[i] = ofNewX * x[i] + ofY * y[i];
        }
    }

    /** (x, y) ← (x + z, x − z) for complex rows, where z = a (yRe − t yIm) + i b (yIm + t yRe). */
    static void butterfly(
            double[] xRe, double[] xIm, double[] yRe, double[] yIm, int count, double a, double b, double t) {
        for (int i = 0; i < count; i++) {
            double p = yRe[i];
            double q = yIm[i];
            double re = a * (p - t * q);
            double im = b * (q + t * p);
            double u = xRe[i];
            double v = xIm[i];
            xRe[i] = u + re;
            xIm[i] = v + im;
            yRe[i] = u - re;
            yIm[i] = v - im;
        }
    }

    /** sums ← factor (a x + sign b y), element by element. */
    static void sumOfProducts(
            double[] a, double[] x, double sign, double[] b, double[] y, double factor, double[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] = factor * (a[i] * x[i] + sign * b[i] * y[i]);
        }
    }

    /** sums ← sums + a x + b y. */
    public static void add(double[] sums, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a * x[i] + b * y[i];
        }
    }

    /** product ← factor x y. The product may be the array x or y. */
    public static void multiply(double[] x, double[] y, double factor, double[] product) {
        for (int i = 0; i < product.length; i++) {
            product[i] = x[i] * y[i] * factor;
        }
    }

    public static void shift(double[] row, double distance) {
        for (int i = 0; i < row.length; i++) {
            row[i] += distance;
        }
    }

    public static void scale(double[] row, double factor) {
        for (int i = 0; i < row.length; i++) {
            row[i] *= factor;
        }
    }

    public static void divide(double[] row, double divisor) {
        for (int i = 0; i < row.length; i++) {
            row[i] /= divisor;
        }
    }

    public static double sum(double[] row) {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < row.length; i += 2) {
            even += row[i - 1];
            odd += row[i];
        }
        return even + odd + (row.length % 2 == 0 ? 0 : row[row.length - 1]);
    }

    public static double sumOfSquares(double[] row) {
        double even = 0;
        double odd = 0;
        for (int i = 1; i < row.length; i += 2) {
            even += row[i - 1] * row[i - 1];
            odd += row[i] * row[i];
        }
        return even + odd + (row.length % 2 == 0 ? 0 : row[row.length - 1] * row[row.length - 1]);
    }

    public static double max(double[][] rows) {
        double max = Double.NEGATIVE_INFINITY;
        for (double[] row : rows) {
            max = Math.max(max, max(row));
        }
        return max;
    }

    private static double max(double[] row) {
        double max = Double.NEGATIVE_INFINITY;
        for (double value : row) {
            if (value > max) {
                max = value;
            }
        }
        return max;
    }

    /** Sets {@code to[i][j] = from[j][i]}, for every row of both. */
    static void transpose(double[][] from, double[][] to) {
        int last = to.length - 1;
        for (int i = 0; i <= last; i += 4) {
            // Four columns share their cache lines. Past the end, the last is taken again.
            gather(from, to, i, Math.min(last, i + 1), Math.min(last, i + 2), Math.min(last, i + 3));
        }
    }

    private static void gather(double[][] from, double[][] to, int a, int b, int c, int d) {
        double[] first = to[a];
        double[] second = to[b];
        double[] third = to[c];
        double[] fourth = to[d];
        for (int j = 0; j < from.length; j++) {
            double[] row = from[j];
            first[j] = row[a];
            second[j] = row[b];
            third[j] = row[c];
            fourth[j] = row[d];
        }
    }

    public static double[][] transposed(double[][] rows) {
        double[][] columns = new double[rows.length == 0 ? 0 : rows[0].length][rows.length];
        transpose(rows, columns);
        return columns;
    }

    public static double[][] toRows(double[] cells, int width) {
        double[][] rows = new double[cells.length / width][];
        for (int j = 0; j < rows.length; j++) {
            rows[j] = Arrays.copyOfRange(cells, j * width, (j + 1) * width);
        }
        return rows;
    }

    public static double[] flattened(double[][] rows) {
        double[] cells = new double[rows.length * rows[0].length];
        for (int j = 0; j < rows.length; j++) {
            System.arraycopy(rows[j], 0, cells, j * rows[j].length, rows[j].length);
        }
        return cells;
    }
}
