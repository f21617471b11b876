package org.isopleth.density;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.isopleth.numerics.Fourier;
import org.isopleth.numerics.GaussianSpectrum;
import org.isopleth.numerics.GridTransform;
import org.isopleth.numerics.VectorOps;
import org.jspecify.annotations.Nullable;

/**
 * A Gaussian kernel on a grid, with the convolutions that a boundary kernel needs: of data, and of the prior mask, with
 * the kernel times a power of the offset. The grid is padded so that nothing wraps round unless the axis is periodic.
 */
public final class GridKernel {
    /**
     * The paper's widths are for a Gaussian cut at 2.5 widths, whose sd is this fraction of its width. An uncut one of
     * the same sd smooths as much, and leaves no steps in the curve.
     */
    private static final double SD_PER_WIDTH = 0.9546;

    private static final double REACH_IN_SD = 4.5;

    private final Direction x;
    private final Direction y;
    private final @Nullable MaskShares shape;
    private final GridTransform transform;
    private final double correlation;

    /** If the kernel is wide enough, its spectrum comes from this formula. Otherwise the window is transformed. */
    private final @Nullable GaussianSpectrum formula;

    private double[] window = {};
    private final Map<Power, double[][]> spectra = new HashMap<>();
    private final Map<Power, double[][]> maskMoments = new HashMap<>();
    private double[][] maskSpectrum = {};

    /** The monomial δx^x δy^y of the offset from the kernel's centre, in units of its sd. */
    public record Power(int x, int y) {
        public static final Power ONE = new Power(0, 0);

        Power times(Power other) {
            return new Power(x + other.x, y + other.y);
        }
    }

    /** One axis, with the kernel's sd and reach in cells. */
    private record Direction(GridAxis axis, double sd, int reach, int padded) {
        static Direction of(GridAxis axis, double width, boolean masked, boolean byFormula) {
            double sd = sdOf(axis, width);
            int reach = (int) Math.min(Math.ceil(REACH_IN_SD * sd), axis.cells());
            // A shaped mask is not zero off the grid, so each end needs a margin of its own.
            int margin = byFormula ? (int) Math.ceil(GaussianSpectrum.REACH_IN_SD * sd) : (masked ? 2 : 1) * reach;
            int padded = axis.kind() == GridAxis.Kind.PERIODIC || axis.size() == 1
                    ? axis.cells()
                    : Fourier.fastSize(axis.cells() + margin);
            return new Direction(axis, sd, reach, padded);
        }

        static double sdOf(GridAxis axis, double width) {
            return SD_PER_WIDTH * width / axis.step();
        }

        double inSd(int offset) {
            return offset == 0 ? 0 : offset / sd;
        }

        /** Returns the grid index that a place in the padded array stands for; the last places lie below the grid. */
        int indexAt(int place) {
            return place < axis.cells() + reach ? place : place - padded;
        }
    }

    public GridKernel(GridAxis xAxis, GridAxis yAxis, Bandwidth bandwidth, PriorMask mask) {
        boolean masked = !mask.equals(PriorMask.EVERYWHERE);
        correlation = bandwidth.correlation();
        var gaussian = new GaussianSpectrum(
                Direction.sdOf(xAxis, bandwidth.x()), Direction.sdOf(yAxis, bandwidth.y()), correlation);
        boolean byFormula = !masked && gaussian.isResolved() && gaussian.fitsIn(xAxis.cells(), yAxis.cells());
        formula = byFormula ? gaussian : null;
        x = Direction.of(xAxis, bandwidth.x(), masked, byFormula);
        y = Direction.of(yAxis, bandwidth.y(), masked, byFormula);
        shape = masked ? new MaskShares(mask, xAxis, yAxis, x.reach, y.reach) : null;
        transform = byFormula ? gaussian.transform(x.padded, y.padded) : GridTransform.of(x.padded, y.padded);
    }

    boolean hasBoundary() {
        return x.axis.hasBoundary() || y.axis.hasBoundary() || shape != null;
    }

    boolean smoothsX() {
        return x.reach > 0;
    }

    boolean smoothsY() {
        return y.reach > 0;
    }

    /** Returns the number of cells whose mean is as noisy as one smoothed cell. */
    public double effectiveCells() {
        return 1 / Arrays.stream(window()).map(weight -> weight * weight).sum();
    }

    public double[][] spectrumOf(double[][] cells) {
        return transform.forward(cells, 0, 0);
    }

    public double[][] smooth(double[][] spectrum, Power power) {
        return transform.convolve(
                spectrum, spectra.computeIfAbsent(power, this::kernelSpectrum), x.axis.cells(), y.axis.cells());
    }

    /** Returns W in the paper: the kernel times a power, convolved with the prior mask. It must not be changed. */
    double[][] maskMoment(Power power) {
        if (shape == null) {
            return maskMoments.computeIfAbsent(power, key -> BoxConvolution.of(weighted(key), x.axis, y.axis));
        }
        if (maskSpectrum.length == 0) {
            maskSpectrum = spectrumOf(paddedMask());
        }
        return maskMoments.computeIfAbsent(power, key -> smooth(maskSpectrum, key));
    }

    /** Returns the fraction of a cell that the shaped mask allows, out of the part within the bounds. */
    private double allowedByShape(int i, int j) {
        return shape == null ? 1 : shape.at(i, j);
    }

    /**
     * Returns the fraction that the shaped mask allows at every grid point, {@code [j][i]}, or an empty array if there
     * is no such mask.
     */
    double[][] shares() {
        double[][] shares = new double[shape == null ? 0 : y.axis.size()][x.axis.size()];
        for (int j = 0; j < shares.length; j++) {
            int row = j % y.axis.cells();
            Arrays.setAll(shares[j], i -> allowedByShape(i % x.axis.cells(), row));
        }
        return shares;
    }

    private double[][] paddedMask() {
        double[][] allowed = new double[y.padded][x.padded];
        for (int row = 0; row < y.padded; row++) {
            int j = y.indexAt(row);
            for (int column = 0; column < x.padded; column++) {
                int i = x.indexAt(column);
                allowed[row][column] = x.axis.allowed(i) * y.axis.allowed(j) * allowedByShape(i, j);
            }
        }
        return allowed;
    }

    private double[] window() {
        if (window.length == 0) {
            window = sampleGaussian();
        }
        return window;
    }

    private double[] sampleGaussian() {
        double[] values = new double[(2 * x.reach + 1) * (2 * y.reach + 1)];
        for (int j = -y.reach; j <= 0; j++) {
            sampleRow(y.inSd(j), (j + y.reach) * (2 * x.reach + 1), values);
        }
        VectorOps.divide(values, VectorOps.sum(values));
        return values;
    }

    /** Fills one row of the window, and the opposite row, which is its mirror image. */
    private void sampleRow(double v, int start, double[] values) {
        for (int i = -x.reach; i <= x.reach; i++) {
            double u = x.inSd(i);
            double squared = (u * u - 2 * correlation * u * v + v * v) / (1 - correlation * correlation);
            int place = start + x.reach + i;
            values[place] = squared < 2 * REACH_IN_SD * REACH_IN_SD ? Math.exp(-squared / 2) : 0;
            values[values.length - 1 - place] = values[place];
        }
    }

    /** Returns the kernel times a power, {@code [row][column]}. */
    private double[][] weighted(Power power) {
        double[] xFactors = new double[2 * x.reach + 1];
        Arrays.setAll(xFactors, index -> Math.pow(x.inSd(index - x.reach), power.x));
        double[][] rows = VectorOps.toRows(window(), xFactors.length);
        for (int row = 0; row < rows.length; row++) {
            VectorOps.multiply(rows[row], xFactors, Math.pow(y.inSd(row - y.reach), power.y), rows[row]);
        }
        return rows;
    }

    /** A kernel may be wider than a period, and then overlaps itself. */
    private double[][] kernelSpectrum(Power power) {
        if (formula != null) {
            // Only a curve or a shaped mask needs higher powers, and neither uses the formula.
            return formula.timesLinear(x.padded, y.padded, 1 - power.x - power.y, power.x, power.y);
        }
        double[][] rows = weighted(power);
        double[][] folded = new double[Math.min(rows.length, y.padded)][Math.min(rows[0].length, x.padded)];
        for (int j = 0; j < rows.length; j++) {
            for (int i = 0; i < rows[j].length; i++) {
                folded[j % y.padded][i % x.padded] += rows[j][i];
            }
        }
        return transform.forward(folded, -x.reach, -y.reach);
    }
}
