package org.isopleth.diagnostics.series;

import org.isopleth.samples.SharedColumn;
import org.isopleth.samples.WeightedValues;

/** A series that may have a new value at every row. It reads the values where they lie. */
public final class RowSeries implements SegmentSeries {
    private final ChainSegment segment;
    private final double[] values;
    private final int start;

    /** Distances are taken between halves, whose difference cannot overflow. */
    private final double halfCentre;

    /** The scale is split in two factors, since it can be too large for a double. */
    private final double unit;

    private final double perUnit;
    private final double mean;

    private RowSeries(ChainSegment segment, SharedColumn.Slice slice, double centre, double sd) {
        this.segment = segment;
        values = slice.array();
        start = slice.offset() + segment.from();
        halfCentre = centre * 0.5;
        unit = Math.scalb(1.0, -Math.max(-1000, Math.getExponent(sd)));
        perUnit = 2 / (sd * unit);
        mean = sum() / segment.steps();
    }

    /** Takes a value of order 1 for each row of the run. */
    public static RowSeries of(ChainSegment segment, double[] values) {
        return new RowSeries(segment, new SharedColumn.Slice(values, 0), 0, 1);
    }

    /** Takes a column's distances from its mean, in sd. */
    public static RowSeries standardised(ChainSegment segment, WeightedValues column) {
        SharedColumn.Slice slice = column.column().slice(segment.from(), segment.from() + segment.durations().length);
        return new RowSeries(segment, slice, column.mean(), column.sd());
    }

    private double at(int row) {
        return (values[start + row] * 0.5 - halfCentre) * unit * perUnit;
    }

    private double sum() {
        double[] durations = segment.durations();
        double sum = 0;
        for (int row = 0; row < durations.length; row++) {
            sum += durations[row] * at(row);
        }
        return sum;
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double squares() {
        double[] durations = segment.durations();
        double sum = 0;
        for (int row = 0; row < durations.length; row++) {
            double distance = at(row) - mean;
            sum += durations[row] * distance * distance;
        }
        return sum;
    }

    @Override
    public void addCells(LaggedSums products, double cellSteps) {
        long cells = segment.cells(cellSteps);
        products.add(new CellMeans(segment.steps() / (double) cells), cells);
    }

    /** The means of the cells, each minus the mean of them all. */
    private final class CellMeans implements LaggedSums.Sequence {
        private final double length;
        private int nextRow;
        private double nextLeft = segment.durations()[0];

        CellMeans(double length) {
            this.length = length;
        }

        @Override
        public void fill(double[] chunk, int count) {
            double[] durations = segment.durations();
            double perLength = 1 / length;
            int row = nextRow;
            double left = nextLeft;
            double value = at(row) - mean;
            for (int cell = 0; cell < count; cell++) {
                double sum = 0;
                double needed = length;
                while (needed > left && row < durations.length - 1) {
                    sum += left * value;
                    needed -= left;
                    left = durations[++row];
                    value = at(row) - mean;
                }
                left -= needed;
                chunk[cell] = (sum + needed * value) * perLength;
            }
            nextRow = row;
            nextLeft = left;
        }
    }
}
