package org.isopleth.density.adaptive;

import java.util.stream.IntStream;

/**
 * The monomials of x and y up to the fourth degree, at each cell. They are ordered by degree, so those of a quadratic
 * come first.
 */
final class Monomials {
    private static final int[] X_POWERS = {0, 1, 0, 2, 1, 0, 3, 2, 1, 0, 4, 3, 2, 1, 0};
    private static final int[] Y_POWERS = {0, 0, 1, 0, 1, 2, 0, 1, 2, 3, 0, 1, 2, 3, 4};
    private static final int[] ON_A_LINE = {0, 1, 3, 6, 10};

    private static final int AT_ONCE = 6;

    /** The number of monomials in a quadratic. */
    final int quadratic;

    final int count;

    /** The values by monomial and cell, with rows of zeros up to a whole number of passes. */
    private final double[][] values;

    private final int[] kept;
    private final int[][] products;

    Monomials(CountedCells cells) {
        kept = cells.isPlane() ? IntStream.range(0, X_POWERS.length).toArray() : ON_A_LINE;
        quadratic = cells.isPlane() ? 6 : 3;
        count = kept.length;
        values = new double[(count + AT_ONCE - 1) / AT_ONCE * AT_ONCE][cells.size()];
        for (int cell = 0; cell < cells.size(); cell++) {
            double[] ofX = powers(cells.x()[cell]);
            double[] ofY = powers(cells.y()[cell]);
            for (int m = 0; m < count; m++) {
                values[m][cell] = ofX[X_POWERS[kept[m]]] * ofY[Y_POWERS[kept[m]]];
            }
        }
        products = new int[quadratic][quadratic];
        for (int a = 0; a < quadratic; a++) {
            for (int b = 0; b < quadratic; b++) {
                products[a][b] = indexOf(X_POWERS[kept[a]] + X_POWERS[kept[b]], Y_POWERS[kept[a]] + Y_POWERS[kept[b]]);
            }
        }
    }

    private static double[] powers(double value) {
        double square = value * value;
        return new double[] {1, value, square, square * value, square * square};
    }

    private int indexOf(int xPower, int yPower) {
        int m = 0;
        while (X_POWERS[kept[m]] != xPower || Y_POWERS[kept[m]] != yPower) {
            m++;
        }
        return m;
    }

    /**
     * Returns Σ weight · monomial, for at least the first {@code wanted} monomials. Six are summed in each pass, which
     * keeps the processor busy.
     */
    double[] moments(double[] weights, int wanted) {
        double[] sums = new double[values.length];
        for (int m = 0; m < wanted; m += AT_ONCE) {
            double[] a = values[m];
            double[] b = values[m + 1];
            double[] c = values[m + 2];
            double[] d = values[m + 3];
            double[] e = values[m + 4];
            double[] f = values[m + 5];
            double ofA = 0;
            double ofB = 0;
            double ofC = 0;
            double ofD = 0;
            double ofE = 0;
            double ofF = 0;
            for (int cell = 0; cell < weights.length; cell++) {
                ofA += weights[cell] * a[cell];
                ofB += weights[cell] * b[cell];
                ofC += weights[cell] * c[cell];
                ofD += weights[cell] * d[cell];
                ofE += weights[cell] * e[cell];
                ofF += weights[cell] * f[cell];
            }
            System.arraycopy(new double[] {ofA, ofB, ofC, ofD, ofE, ofF}, 0, sums, m, AT_ONCE);
        }
        return sums;
    }

    /** Returns the index of the product of two monomials of a quadratic. */
    int product(int a, int b) {
        return products[a][b];
    }

    /** Returns the position of a monomial of a quadratic among 1, x, y, x², xy, y². */
    int positionOf(int a) {
        return kept[a];
    }
}
