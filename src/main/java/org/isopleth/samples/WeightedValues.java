package org.isopleth.samples;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * One column with its weights, and moments that are accurate at any scale or offset.
 *
 * <p>All values are finite. A row whose value was not finite keeps its place, so that columns stay aligned, but has
 * weight 0.
 *
 * @param sd the standard deviation, from a variance that is divided by the total weight
 * @param missing the number of rows that had no finite value
 */
public record WeightedValues(
        SharedColumn column,
        double[] weights,
        double total,
        double min,
        double max,
        double mean,
        double sd,
        int missing,
        WeightedQuantiles quantileFinder) {
    /** Values that differ by more than this fraction of their size always vary. */
    private static final double ROUNDING = 1e-12;
    /** Rounding scatters one value over no more than this many neighbouring ones. */
    private static final int MAX_ROUNDED_VALUES = 64;

    /** Returns empty if no finite value has any weight. The weights must be of order 1 at most. */
    public static Optional<WeightedValues> ofFinite(double[] values, double[] weights) {
        return ofFinite(SharedColumn.of(values), weights);
    }

    public static Optional<WeightedValues> ofFinite(SharedColumn column, double[] weights) {
        WeightedValues whole = ColumnSums.measure(column, weights, 0);
        return Double.isNaN(whole.mean) ? withGaps(column.array(), weights) : Optional.of(whole);
    }

    private static Optional<WeightedValues> withGaps(double[] values, double[] weights) {
        int missing = 0;
        double placeholder = Double.NaN;
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                missing++;
            } else if (weights[row] > 0) {
                placeholder = values[row];
            }
        }
        if (Double.isNaN(placeholder)) {
            return Optional.empty();
        }

        double[] finite = values.clone();
        double[] kept = weights.clone();
        for (int row = 0; row < values.length; row++) {
            if (!Double.isFinite(values[row])) {
                finite[row] = placeholder;
                kept[row] = 0;
            }
        }
        return Optional.of(ColumnSums.measure(SharedColumn.of(finite), kept, missing));
    }

    /** The values must all be finite, and must have some weight. */
    public static WeightedValues of(double[] values, double[] weights) {
        return ColumnSums.measure(SharedColumn.of(values), weights, 0);
    }

    public WeightedValues withValues(double[] newValues) {
        return ColumnSums.measure(SharedColumn.of(newValues), weights, missing);
    }

    /**
     * Returns the values as one array. After a burn-in that is a copy, which {@link #standardise} and {@link #column}
     * avoid.
     */
    public double[] values() {
        return column.array();
    }

    public int rows() {
        return column.rows();
    }

    /** Returns a row's distance from the mean, in sd. It is taken between halves, whose difference cannot overflow. */
    public double standardised(int row) {
        return standardised(column.at(row), mean, sd);
    }

    public double[] standardised() {
        double[] all = new double[rows()];
        standardise(0, all.length, all);
        return all;
    }

    /** Writes the standardised values of some rows to the start of an array. */
    public void standardise(int first, int count, double[] into) {
        // Copied first, since only a loop with one index runs on vector instructions.
        column.copy(first, count, into);
        for (int k = 0; k < count; k++) {
            into[k] = standardised(into[k], mean, sd);
        }
    }

    private static double standardised(double value, double mean, double sd) {
        return (value * 0.5 - mean * 0.5) / sd * 2;
    }

    /** Returns Σ weight × standardised value, over the rows from {@code from} up to {@code to}. */
    public double standardisedSum(int from, int to) {
        double[] block = new double[Math.min(ColumnSums.BLOCK, to - from)];
        double sum = 0;
        for (int first = from, count = 0; first < to; first += count) {
            count = Math.min(block.length, to - first);
            standardise(first, count, block);
            for (int k = 0; k < count; k++) {
                sum += weights[first + k] * block[k];
            }
        }
        return sum;
    }

    /**
     * Returns whether the values differ by no more than rounding. A tiny spread over many distinct values is real, as
     * in a pulsar's spin frequency.
     */
    public boolean isConstant() {
        double size = Math.max(-min, max);
        return sd == 0
                || max - min <= MAX_ROUNDED_VALUES * Math.ulp(size)
                || (max - min <= ROUNDING * size && hasFewValues());
    }

    private boolean hasFewValues() {
        int few = Math.min(MAX_ROUNDED_VALUES, Math.max(MAX_ROUNDED_VALUES / 4, rows() / 2));
        Set<Double> distinct = new HashSet<>();
        double[] values = values();
        for (int row = 0; row < values.length && distinct.size() <= few; row++) {
            distinct.add(values[row]);
        }
        return distinct.size() <= few;
    }

    /**
     * Returns, for each fraction, the first sorted value whose cumulative weight reaches that fraction of the total.
     */
    public double[] quantiles(double... fractions) {
        return quantileFinder.at(fractions);
    }

    /** Returns the fraction of the weight from {@code from} to {@code to}, both included. */
    public double fractionBetween(double from, double to) {
        return quantileFinder.weightBetween(from, to) / total;
    }

    /** Returns the fraction of the weight in that interval when the rows are at the given positions. */
    public double fractionBetween(double[] positions, double from, double to) {
        return positions == values()
                ? fractionBetween(from, to)
                : WeightedQuantiles.weightBetween(positions, weights, from, to) / total;
    }

    /** Returns the weights of the rows where both this column and the other have a value. */
    public double[] weightsSharedWith(WeightedValues other) {
        if (weights == other.weights) {
            return weights;
        }
        double[] shared = new double[weights.length];
        for (int row = 0; row < shared.length; row++) {
            shared[row] = Math.min(weights[row], other.weights[row]);
        }
        return shared;
    }
}
