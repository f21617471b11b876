package org.isopleth.inference.evidence;

import java.util.Arrays;
import org.isopleth.numerics.VectorOps;

/** Arithmetic on whole columns of numbers. */
final class Columns {
    private Columns() {}

    static double dot(double[] first, double[] second) {
        // Four sums let the processor overlap the additions.
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int row = 0;
        for (; row + 3 < first.length; row += 4) {
            a += first[row] * second[row];
            b += first[row + 1] * second[row + 1];
            c += first[row + 2] * second[row + 2];
            d += first[row + 3] * second[row + 3];
        }
        for (; row < first.length; row++) {
            a += first[row] * second[row];
        }
        return a + b + c + d;
    }

    static double[] product(double[] first, double[] second) {
        double[] product = new double[first.length];
        VectorOps.multiply(first, second, 1, product);
        return product;
    }

    static void addMultiple(double[] sums, double factor, double[] values) {
        for (int row = 0; row < sums.length; row++) {
            sums[row] += factor * values[row];
        }
    }

    /** Returns the sum of the columns, each times its coefficient. */
    static double[] combination(double[] coefficients, double[][] columns) {
        double[] sums = new double[columns[0].length];
        for (int column = 0; column < coefficients.length; column++) {
            if (coefficients[column] != 0) {
                addMultiple(sums, coefficients[column], columns[column]);
            }
        }
        return sums;
    }

    /** Returns the squared length of each row. */
    static double[] squaredLengths(double[][] columns) {
        double[] sums = new double[columns[0].length];
        for (double[] column : columns) {
            for (int row = 0; row < sums.length; row++) {
                sums[row] += column[row] * column[row];
            }
        }
        return sums;
    }

    static double[] filled(int rows, double value) {
        double[] column = new double[rows];
        Arrays.fill(column, value);
        return column;
    }
}
