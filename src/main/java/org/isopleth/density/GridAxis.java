package org.isopleth.density;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The points of a grid along one axis. At a bounded end the last point is the bound, so only half of its cell is
 * allowed. On a periodic axis the last point repeats the first.
 *
 * <p>The points may be unevenly spaced. A kernel then spans the same number of cells everywhere, so it is narrow where
 * the points are close.
 *
 * @param nodes all the points, if they are unevenly spaced; else empty
 */
public record GridAxis(
        double start, double end, int size, Kind kind, boolean lowerBounded, boolean upperBounded, double[] nodes) {
    private static final double[] EVEN = {};

    /** The second axis of a one-dimensional grid. */
    public static final GridAxis SINGLE = new GridAxis(0, 0, 1, Kind.INTEGER, false, false);

    public enum Kind {
        CONTINUOUS,
        PERIODIC,
        /** One point for each whole number, never smoothed. */
        INTEGER
    }

    public GridAxis(double start, double end, int size, Kind kind, boolean lowerBounded, boolean upperBounded) {
        this(start, end, size, kind, lowerBounded, upperBounded, EVEN);
    }

    /** Returns an axis of the same kind through these points, which must increase. The array is kept. */
    public GridAxis through(double[] points) {
        return new GridAxis(
                points[0], points[points.length - 1], points.length, kind, lowerBounded, upperBounded, points);
    }

    public boolean isEven() {
        return nodes.length == 0;
    }

    /** Returns the mean distance between neighbouring points. */
    public double step() {
        return size == 1 ? 1 : span() / (size - 1);
    }

    public double span() {
        return end - start;
    }

    public double point(int index) {
        return !isEven() ? nodes[index] : index == size - 1 ? end : start + index * step();
    }

    /** Returns the value at a fractional index, which may lie off the grid. */
    public double valueAt(double position) {
        if (isEven()) {
            return start + position * step();
        }
        double turns = kind == Kind.PERIODIC ? Math.floor(position / cells()) : 0;
        double within = position - turns * cells();
        int below = (int) Math.max(0, Math.min(size - 2, within));
        return nodes[below] + (within - below) * (nodes[below + 1] - nodes[below]) + turns * span();
    }

    /** Returns the fractional index of a value. It is the inverse of {@link #valueAt}. */
    public double positionOf(double value) {
        if (isEven()) {
            return (value - start) / step();
        }
        double turns = kind == Kind.PERIODIC ? Math.floor((value - start) / span()) : 0;
        double within = value - turns * span();
        int found = Arrays.binarySearch(nodes, within);
        int below = Math.max(0, Math.min(size - 2, found < 0 ? -found - 2 : found));
        return below + (within - nodes[below]) / (nodes[below + 1] - nodes[below]) + turns * cells();
    }

    /** Returns the width of a point's whole cell, over the mean step. */
    public double stretch(int index) {
        if (isEven()) {
            return 1;
        }
        int below = Math.max(0, index - 1);
        int above = Math.min(size - 1, index + 1);
        return (nodes[above] - nodes[below]) / (above - below) / step();
    }

    /** Returns the width of the cell at a value, over the mean step. */
    public double stretchAt(double value) {
        long nearest = Math.round(positionOf(value));
        return stretch(
                kind == Kind.PERIODIC
                        ? Math.floorMod(nearest, cells())
                        : (int) Math.max(0, Math.min(size - 1, nearest)));
    }

    public double[] points() {
        double[] points = new double[size];
        Arrays.setAll(points, this::point);
        return points;
    }

    /** Returns the weight of a point in an integral, as a fraction of the mean step. */
    public double share(int index) {
        return (kind != Kind.INTEGER && (index == 0 || index == size - 1) ? 0.5 : 1) * stretch(index);
    }

    /**
     * Interpolates linearly between the points. The result is 0 outside, wrapped on a periodic axis, and the nearest
     * bar on an integer one.
     */
    public double interpolate(double value, IntToDoubleFunction atPoint) {
        int last = size - 1;
        double position = positionOf(value);
        if (kind == Kind.PERIODIC) {
            position -= last * Math.floor(position / last);
        } else if (kind == Kind.INTEGER) {
            position = Math.floor(position + 0.5);
        }
        if (!(position >= -1e-6 && position <= last + 1e-6)) {
            return 0;
        }
        int below = Math.min(last - 1, (int) position);
        double past = Math.max(0, Math.min(1, position - below));
        return (1 - past) * atPoint.applyAsDouble(below) + past * atPoint.applyAsDouble(below + 1);
    }

    /** Returns the indices of the ends at which the grid stops but the distribution need not. */
    public IntStream freeEnds() {
        return IntStream.of(0, size - 1)
                .filter(end -> kind != Kind.PERIODIC && !(end == 0 ? lowerBounded : upperBounded));
    }

    /** Returns the number of distinct points. */
    public int cells() {
        return kind == Kind.PERIODIC ? size - 1 : size;
    }

    boolean hasBoundary() {
        return kind == Kind.CONTINUOUS && (lowerBounded || upperBounded);
    }

    /** Returns the fraction of a cell that the prior allows. The index may lie off the grid. */
    public double allowed(int index) {
        if (kind != Kind.CONTINUOUS) {
            return 1;
        }
        int inside = Math.min(lowerBounded ? index : 1, upperBounded ? size - 1 - index : 1);
        return inside < 0 ? 0 : inside == 0 ? 0.5 : 1;
    }

    /** Returns the nearest cell to each value, or -1 for a value off the grid. */
    public int[] cellsOf(double[] values) {
        int[] nearest = new int[values.length];
        findCells(values, 0, values.length, nearest);
        return nearest;
    }

    /** Writes the nearest cells of some of the values to the start of {@code nearest}. */
    public void findCells(double[] values, int first, int count, int[] nearest) {
        double step = step();
        int cells = cells();
        if (!isEven()) {
            for (int k = 0; k < count; k++) {
                double cell = Math.floor(positionOf(values[first + k]) + 0.5);
                nearest[k] = kind == Kind.PERIODIC
                        ? Math.floorMod((long) cell, cells)
                        : cell >= 0 && cell < cells ? (int) cell : -1;
            }
            return;
        }
        if (kind == Kind.PERIODIC) {
            for (int k = 0; k < count; k++) {
                nearest[k] = Math.floorMod((long) Math.floor((values[first + k] - start) / step + 0.5), cells);
            }
            return;
        }
        for (int k = 0; k < count; k++) {
            double position = (values[first + k] - start) / step + 0.5;
            nearest[k] = position >= 0 && position < cells ? (int) position : -1;
        }
    }
}
