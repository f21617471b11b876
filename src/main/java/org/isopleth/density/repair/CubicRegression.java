package org.isopleth.density.repair;

import java.util.Arrays;
import org.isopleth.numerics.SkylineMatrix;

/**
 * Fits a {@link CubicCurve} at fixed points by weighted least squares. The knots leave the same number of points in
 * each piece. A piece needs only the sums of the powers of its points, from which its part of the equations follows.
 */
final class CubicRegression {
    /** The numbers of pieces that stand for a constant and for a straight line. */
    static final int CONSTANT = -1;

    static final int LINE = 0;

    private final AxisWarp warp;
    private final double[] knots;
    private final int pieces;
    /** The first point of each piece, and then the number of points. */
    private final int[] starts;
    /** How far each point is along its piece, from 0 to 1. */
    private final double[] fractions;

    /** The points are already warped, and sorted. Their ends must differ. */
    CubicRegression(AxisWarp warp, double[] sorted, int pieces) {
        this.warp = warp;
        this.pieces = pieces;
        int parts = Math.max(1, pieces);
        double[] all = new double[parts + 1];
        Arrays.setAll(all, k -> sorted[(int) ((sorted.length - 1L) * k / parts)]);
        knots = Arrays.stream(all).distinct().toArray();
        starts = new int[knots.length];
        Arrays.fill(starts, 1, starts.length, sorted.length);
        fractions = new double[sorted.length];
        for (int k = 0, piece = 0; k < sorted.length; k++) {
            while (piece < knots.length - 2 && sorted[k] >= knots[piece + 1]) {
                starts[++piece] = k;
            }
            fractions[k] = (sorted[k] - knots[piece]) / (knots[piece + 1] - knots[piece]);
        }
    }

    int parameters() {
        return pieces == CONSTANT ? 1 : pieces == LINE ? 2 : 2 * knots.length;
    }

    /** Returns the basis functions of a piece, each as the coefficients of the powers of the fraction. */
    private double[][] basis(int piece) {
        double width = (knots[piece + 1] - knots[piece]) / (knots[knots.length - 1] - knots[0]);
        return switch (pieces) {
            case CONSTANT -> new double[][] {{1, 0, 0, 0}};
            case LINE -> new double[][] {{1, -1, 0, 0}, {0, 1, 0, 0}};
            default ->
                new double[][] {{1, 0, -3, 2}, {0, width, -2 * width, width}, {0, 0, 3, -2}, {0, 0, -width, width}};
        };
    }

    /** Returns the best curve, and writes its values at the points to {@code fitted}, which may be the targets. */
    CubicCurve fit(double[] targets, double[] weights, double[] fitted) {
        SkylineMatrix squares = new SkylineMatrix(parameters());
        double[] sums = new double[parameters()];
        for (int piece = 0; piece < knots.length - 1; piece++) {
            addPiece(piece, targets, weights, squares, sums);
        }
        double[] solution = squares.factorise().solve(sums);
        for (int piece = 0; piece < knots.length - 1; piece++) {
            evaluate(piece, solution, fitted);
        }
        if (pieces > LINE) {
            return new CubicCurve(warp, knots, solution);
        }
        double end = solution[solution.length - 1];
        return new CubicCurve(warp, knots, new double[] {solution[0], end - solution[0], end, end - solution[0]});
    }

    private void addPiece(int piece, double[] targets, double[] weights, SkylineMatrix squares, double[] sums) {
        double[] powers = new double[7];
        double[] products = new double[4];
        for (int k = starts[piece]; k < starts[piece + 1]; k++) {
            double f = fractions[k];
            double first = weights[k] * f;
            double second = first * f;
            double third = second * f;
            double square = f * f;
            powers[0] += weights[k];
            powers[1] += first;
            powers[2] += second;
            powers[3] += third;
            powers[4] += second * square;
            powers[5] += third * square;
            powers[6] += third * square * f;
            products[0] += weights[k] * targets[k];
            products[1] += first * targets[k];
            products[2] += second * targets[k];
            products[3] += third * targets[k];
        }
        double[][] basis = basis(piece);
        for (int i = 0; i < basis.length; i++) {
            sums[2 * piece + i] += SkylineMatrix.dot(basis[i], products);
            for (int j = 0; j <= i; j++) {
                for (int a = 0; a < 4; a++) {
                    for (int b = 0; b < 4; b++) {
                        squares.add(2 * piece + i, 2 * piece + j, basis[i][a] * basis[j][b] * powers[a + b]);
                    }
                }
            }
        }
    }

    private void evaluate(int piece, double[] solution, double[] fitted) {
        double[][] basis = basis(piece);
        double[] terms = new double[4];
        for (int i = 0; i < basis.length; i++) {
            for (int power = 0; power < 4; power++) {
                terms[power] += solution[2 * piece + i] * basis[i][power];
            }
        }
        for (int k = starts[piece]; k < starts[piece + 1]; k++) {
            double f = fractions[k];
            fitted[k] = terms[0] + f * (terms[1] + f * (terms[2] + f * terms[3]));
        }
    }
}
