package org.isopleth.density.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.density.GridAxis;
import org.isopleth.density.Marginal;

/**
 * One axis of a grid in the coordinate of the adaptive fits, which is in sd from the mean. A periodic axis is cut where
 * it is emptiest.
 *
 * @param seam the cell that comes first
 * @param mean in cells from the seam; {@code sd} is in cells too
 */
record FitAxis(GridAxis axis, int seam, double mean, double sd, boolean wraps) {
    static final FitAxis SINGLE = new FitAxis(GridAxis.SINGLE, 0, 0, 1, false);

    /** A periodic density that is below this part of its peak at the seam is treated as if it ended there. */
    private static final double EMPTY = 1e-4;
    /** The fraction of the samples that the test for a cusp uses, and their minimum number. */
    private static final double NEAREST_SHARE = 0.05;

    private static final double NEAREST_COUNT = 50;
    /** The threshold for a cusp, in standard errors. */
    private static final double SIGNIFICANT = 2;
    /** A smooth slope can account for a deviation this large. */
    private static final double SLIGHT = 0.2;

    /**
     * Makes the axis, given the probability of each cell by a pilot estimate.
     *
     * @param masses of a pilot estimate, in each cell
     */
    static FitAxis of(GridAxis axis, Marginal marginal, double[] masses) {
        boolean periodic = axis.kind() == GridAxis.Kind.PERIODIC;
        int seam = periodic ? axis.cellsOf(new double[] {marginal.extent().lower()})[0] : 0;
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int place = 0; place < masses.length; place++) {
            double mass = masses[(place + seam) % masses.length];
            total += mass;
            sum += mass * place;
            squares += mass * place * place;
        }
        double mean = sum / total;
        boolean wraps =
                periodic && masses[seam] > EMPTY * Arrays.stream(masses).max().orElseThrow();
        return new FitAxis(axis, seam, mean, Math.sqrt(Math.max(1, squares / total - mean * mean)), wraps);
    }

    /** Returns the position of a cell, counted from the seam. */
    int positionOf(int cell) {
        return cell >= seam ? cell - seam : cell - seam + axis.cells();
    }

    /** Returns the coordinate of each grid point. */
    double[] coordinates() {
        return IntStream.range(0, axis.cells())
                .mapToDouble(cell -> (positionOf(cell) - mean) / sd)
                .toArray();
    }

    /** Returns the middle of the allowed part of each cell. At a bound, that part is the inner half. */
    double[] middles() {
        double[] middles = coordinates();
        middles[0] += (1 - axis.allowed(0)) / 2 / sd;
        middles[middles.length - 1] -= (1 - axis.allowed(middles.length - 1)) / 2 / sd;
        return middles;
    }

    /**
     * Returns this axis of the fitted region, given the effective samples in each cell.
     *
     * @param counts of effective samples, in each cell
     */
    FitDomainAxis domainAxis(double kernelWidth, double[] counts) {
        double lower = -mean / sd;
        double upper = (axis.cells() - 1 - mean) / sd;
        List<Double> cusps = new ArrayList<>();
        if (axis.lowerBounded() && isCusp(counts)) {
            cusps.add(lower);
        }
        if (axis.upperBounded()
                && isCusp(IntStream.range(0, counts.length)
                        .mapToDouble(k -> counts[counts.length - 1 - k])
                        .toArray())) {
            cusps.add(upper);
        }
        return new FitDomainAxis(lower, upper, 1 / sd, wraps, kernelWidth / axis.step() / sd, List.copyOf(cusps));
    }

    /**
     * Returns whether the samples nearest a bound are spread unevenly. If the density is level there, the log of the
     * farthest one's distance over each other's has a mean of 1 and an sd of 1.
     */
    private static boolean isCusp(double[] countsFromBound) {
        double wanted = Math.max(
                NEAREST_COUNT, NEAREST_SHARE * Arrays.stream(countsFromBound).sum());
        double count = 0;
        double logs = 0;
        int cell = 0;
        for (; cell < countsFromBound.length && (count < wanted || cell < 4); cell++) {
            double from = Math.max(0, cell - 0.5);
            double to = cell + 0.5;
            double meanLog = (to * Math.log(to) - (from == 0 ? 0 : from * Math.log(from))) / (to - from) - 1;
            count += countsFromBound[cell];
            logs += countsFromBound[cell] * meanLog;
        }
        return Math.abs(Math.log(cell - 0.5) - logs / count - 1) > Math.max(SLIGHT, SIGNIFICANT / Math.sqrt(count));
    }

    /**
     * Interpolates a value that is known at each cell, with a cubic Lagrange polynomial. A straight line would hide the
     * curvature that is sought.
     */
    double interpolate(double coordinate, IntToDoubleFunction atCell) {
        int cells = axis.cells();
        if (cells < 4) {
            return atCell.applyAsDouble(0);
        }
        double place = mean + coordinate * sd;
        int first = Math.max(0, Math.min(cells - 4, (int) place - 1));
        double sum = 0;
        for (int k = 0; k < 4; k++) {
            double weight = 1;
            for (int other = 0; other < 4; other++) {
                weight *= other == k ? 1 : (place - first - other) / (k - other);
            }
            sum += weight * atCell.applyAsDouble((first + k + seam) % cells);
        }
        return sum;
    }
}
