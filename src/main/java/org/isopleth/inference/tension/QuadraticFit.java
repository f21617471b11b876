package org.isopleth.inference.tension;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A least-squares fit of the last column of some samples, by a quadratic in the other columns. */
public final class QuadraticFit {
    private static final int ROWS = 2000;
    private static final int ROWS_PER_TERM = 5;
    private static final double RIDGE = 1e-10;

    private final BlockedSamples rows;
    private final int size;
    private final double[] means;
    private final double[] sds;
    /** The two factors of each term, where −1 stands for 1. */
    private final List<int[]> terms;

    private final DMatrixRMaj coefficients;

    private QuadraticFit(BlockedSamples rows, List<int[]> terms) {
        this.rows = rows;
        this.terms = terms;
        size = rows.dimensions() - 1;
        means = Arrays.stream(rows.columns()).mapToDouble(rows::mean).toArray();
        sds = Arrays.stream(rows.columns())
                .mapToDouble(column -> Math.max(Double.MIN_NORMAL, rows.sd(column)))
                .toArray();
        DMatrixRMaj design = design(rows.columns());
        DMatrixRMaj normal = CommonOps_DDRM.multTransA(design, design, null);
        IntStream.range(0, terms.size()).forEach(k -> normal.add(k, k, RIDGE * rows.rows()));
        DMatrixRMaj values = new DMatrixRMaj(Arrays.stream(rows.columns()[size])
                .map(value -> value - means[size])
                .toArray());
        coefficients = new DMatrixRMaj(terms.size(), 1);
        CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(design, values, null), coefficients);
    }

    /**
     * Returns the fit, unless the rows are too few for its terms.
     *
     * @param products whether it has the products of different columns
     */
    public static Optional<QuadraticFit> of(BlockedSamples samples, boolean products) {
        List<int[]> terms = new ArrayList<>();
        for (int i = -1; i < samples.dimensions() - 1; i++) {
            for (int j = -1; j <= i; j++) {
                if (products || j < 0 || j == i) {
                    terms.add(new int[] {i, j});
                }
            }
        }
        BlockedSamples rows = samples.thinnedTo(ROWS, 0);
        return rows.rows() < ROWS_PER_TERM * terms.size()
                ? Optional.empty()
                : Optional.of(new QuadraticFit(rows, terms));
    }

    private DMatrixRMaj design(double[][] columns) {
        DMatrixRMaj design = new DMatrixRMaj(columns[0].length, terms.size());
        for (int row = 0; row < design.numRows; row++) {
            for (int k = 0; k < terms.size(); k++) {
                double product = 1;
                for (int axis : terms.get(k)) {
                    product *= axis < 0 ? 1 : (columns[axis][row] - means[axis]) / sds[axis];
                }
                design.set(row, k, product);
            }
        }
        return design;
    }

    double[] at(double[][] columns) {
        return Arrays.stream(CommonOps_DDRM.mult(design(columns), coefficients, null).data)
                .map(value -> value + means[size])
                .toArray();
    }

    /** Returns the standard deviation of what the fit leaves unexplained. */
    public double residual() {
        double[] rest = at(rows.columns());
        Arrays.setAll(rest, row -> rows.columns()[size][row] - rest[row]);
        return rows.sd(rest);
    }

    /** Returns the standard deviation of the terms that hold one column. */
    public double effectOf(int axis) {
        double[][] held = rows.columns().clone();
        held[axis] = new double[rows.rows()];
        Arrays.fill(held[axis], means[axis]);
        double[] whole = at(rows.columns());
        double[] without = at(held);
        Arrays.setAll(whole, row -> whole[row] - without[row]);
        return rows.sd(whole);
    }
}
