package org.isopleth.diagnostics;

import org.isopleth.samples.WeightedValues;

/**
 * A chain's trace, reduced for plotting to the minimum, maximum and weighted mean of each column of consecutive rows.
 * No extreme is lost, however long the chain. A column with no value is NaN.
 */
public record TraceEnvelope(int rows, int rowsPerColumn, double[] minima, double[] maxima, double[] means) {
    public static TraceEnvelope of(WeightedValues column, int from, int to, int rowsPerColumn) {
        int columns = (to - from + rowsPerColumn - 1) / rowsPerColumn;
        TraceEnvelope envelope = new TraceEnvelope(
                to - from, rowsPerColumn, new double[columns], new double[columns], new double[columns]);
        for (int k = 0; k < columns; k++) {
            double min = Double.POSITIVE_INFINITY;
            double max = Double.NEGATIVE_INFINITY;
            double total = 0;
            double sum = 0;
            for (int row = from + k * rowsPerColumn; row < Math.min(to, from + (k + 1L) * rowsPerColumn); row++) {
                if (column.weights()[row] > 0) {
                    min = Math.min(min, column.values()[row]);
                    max = Math.max(max, column.values()[row]);
                    total += column.weights()[row];
                    sum += column.weights()[row] * column.values()[row];
                }
            }
            envelope.minima[k] = total > 0 ? min : Double.NaN;
            envelope.maxima[k] = total > 0 ? max : Double.NaN;
            envelope.means[k] = sum / total;
        }
        return envelope;
    }

    /** Returns the middle of a column, in rows from 1. */
    public double rowAt(int column) {
        return (column * (double) rowsPerColumn + 1 + Math.min(rows, (column + 1.0) * rowsPerColumn)) / 2;
    }

    /** Returns the envelope that spans both, column by column. Its means are those of the longer chain. */
    public TraceEnvelope union(TraceEnvelope other) {
        if (other.rows > rows) {
            return other.union(this);
        }
        double[] lower = minima.clone();
        double[] upper = maxima.clone();
        for (int k = 0; k < other.minima.length; k++) {
            lower[k] = other.minima[k] < lower[k] || Double.isNaN(lower[k]) ? other.minima[k] : lower[k];
            upper[k] = other.maxima[k] > upper[k] || Double.isNaN(upper[k]) ? other.maxima[k] : upper[k];
        }
        return new TraceEnvelope(rows, rowsPerColumn, lower, upper, means);
    }
}
