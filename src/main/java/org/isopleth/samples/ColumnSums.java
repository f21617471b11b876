package org.isopleth.samples;

/** Computes the weighted mean, sd, minimum and maximum of a column. It reads a block of rows at a time, in order. */
final class ColumnSums {
    static final int BLOCK = 1024;

    private final double[] weights;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double total;
    private double perUnit;
    private double sum;
    private double offset;
    private double squares;

    private interface Pass {
        void over(double[] block, int first, int count);
    }

    private ColumnSums(double[] weights) {
        this.weights = weights;
    }

    /** The mean is NaN if a value is not finite, or if there is no weight. */
    static WeightedValues measure(SharedColumn column, double[] weights, int missing) {
        return new ColumnSums(weights).of(column, missing);
    }

    private WeightedValues of(SharedColumn column, int missing) {
        double[] block = new double[Math.min(BLOCK, column.rows())];
        run(this::findMinAndMax, column, block);
        // An exact change of unit, so that a square can neither overflow nor vanish.
        double unit = Math.scalb(1.0, Math.max(-1000, Math.getExponent(Math.max(-min, max))));
        perUnit = 1 / unit;
        run(this::addValues, column, block);
        run(this::addDistances, column, block);
        double correction = offset / total;
        double sd = Math.sqrt(Math.max(0, squares / total - correction * correction));
        return new WeightedValues(
                column,
                weights,
                total,
                min,
                max,
                (sum / total + correction) * unit,
                sd * unit,
                missing,
                new WeightedQuantiles(column, weights, min, max));
    }

    private static void run(Pass pass, SharedColumn column, double[] block) {
        for (int first = 0, count = 0; first < column.rows(); first += count) {
            count = Math.min(block.length, column.rows() - first);
            column.copy(first, count, block);
            pass.over(block, first, count);
        }
    }

    private void findMinAndMax(double[] block, int first, int count) {
        double runningMin = min;
        double runningMax = max;
        double weight = total;
        for (int k = 0; k < count; k++) {
            runningMin = block[k] < runningMin ? block[k] : runningMin;
            runningMax = block[k] > runningMax ? block[k] : runningMax;
            weight += weights[first + k];
        }
        min = runningMin;
        max = runningMax;
        total = weight;
    }

    private void addValues(double[] block, int first, int count) {
        double running = sum;
        for (int k = 0; k < count; k++) {
            running += weights[first + k] * (block[k] * perUnit);
        }
        sum = running;
    }

    private void addDistances(double[] block, int first, int count) {
        double roughMean = sum / total;
        double distances = offset;
        double squared = squares;
        for (int k = 0; k < count; k++) {
            double distance = block[k] * perUnit - roughMean;
            distances += weights[first + k] * distance;
            squared += weights[first + k] * distance * distance;
        }
        offset = distances;
        squares = squared;
    }
}
