package org.isopleth.diagnostics.series;

import java.util.Arrays;

/**
 * The series that is 1 while a chain is at or below a limit, and else 0. Only the times at which it changes are kept.
 * They are far fewer than the steps, so its sums are quick.
 */
public final class IndicatorSeries implements SegmentSeries {
    private final ChainSegment segment;

    /** The series is 0 before the first time. It ends at 0, so their number is even. */
    private double[] changes = new double[256];

    private int count;
    private double mean;

    private IndicatorSeries(ChainSegment segment) {
        this.segment = segment;
    }

    /** Returns the series of each limit, from one pass over the rows. The limits must be in increasing order. */
    public static IndicatorSeries[] of(ChainSegment segment, double[] values, double[] limits) {
        IndicatorSeries[] all = new IndicatorSeries[limits.length];
        Arrays.setAll(all, index -> new IndicatorSeries(segment));
        double[] edges = new double[limits.length + 2];
        edges[0] = Double.NEGATIVE_INFINITY;
        System.arraycopy(limits, 0, edges, 1, limits.length);
        edges[limits.length + 1] = Double.POSITIVE_INFINITY;
        follow(segment, values, edges, all);
        for (IndicatorSeries series : all) {
            series.finish();
        }
        return all;
    }

    /** The chain is between the edges {@code band} and {@code band + 1}, and so at or below the limits from there on. */
    private static void follow(ChainSegment segment, double[] values, double[] edges, IndicatorSeries[] all) {
        double[] durations = segment.durations();
        int from = segment.from();
        int band = all.length;
        double time = 0;
        for (int k = 0; k < durations.length; k++) {
            double value = values[from + k];
            while (value > edges[band + 1]) {
                all[band++].changeAt(time);
            }
            while (value <= edges[band]) {
                all[--band].changeAt(time);
            }
            time += durations[k];
        }
    }

    private void changeAt(double time) {
        if (count == changes.length) {
            changes = Arrays.copyOf(changes, 2 * count);
        }
        changes[count++] = time;
    }

    private void finish() {
        if (count % 2 == 1) {
            changeAt(segment.steps());
        }
        double inside = 0;
        for (int k = 0; k < count; k += 2) {
            inside += changes[k + 1] - changes[k];
        }
        mean = Math.min(1, inside / segment.steps());
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double squares() {
        return segment.steps() * mean * (1 - mean);
    }

    @Override
    public void addCells(LaggedSums products, double cellSteps) {
        long cells = segment.cells(cellSteps);
        double length = segment.steps() / cells;
        var jumps = new CellJumps(cells, 2 * count);
        jumps.add(0, -mean);
        for (int k = 0; k < count; k++) {
            // A change inside a cell moves that cell's mean by a part of its size, and the next cell's by the rest.
            double place = Math.min(changes[k] / length, (double) cells);
            long cell = (long) place;
            double size = 1 - 2 * (k & 1);
            jumps.add(cell, size * (1 - (place - (double) cell)));
            jumps.add(cell + 1, size * (place - (double) cell));
        }
        products.add(jumps);
    }
}
