package org.isopleth.density;

/** An interval, whose ends may be active prior bounds. */
public record Range(double lower, double upper, boolean lowerBounded, boolean upperBounded) {

    public double width() {
        return upper - lower;
    }

    public boolean isBounded() {
        return lowerBounded || upperBounded;
    }

    boolean contains(double value) {
        return value >= lower && value <= upper;
    }

    /** Moves each free end out by a margin. */
    Range widened(double margin) {
        return new Range(
                lowerBounded ? lower : lower - margin,
                upperBounded ? upper : upper + margin,
                lowerBounded,
                upperBounded);
    }

    /** Moves each free end out to the farthest value that is no more than {@code reach} beyond it. */
    Range stretchedTo(double[] values, double reach) {
        Range limit = widened(reach);
        double min = lower;
        double max = upper;
        for (double value : values) {
            if (limit.contains(value)) {
                min = value < min ? value : min;
                max = value > max ? value : max;
            }
        }
        return new Range(min, max, lowerBounded, upperBounded);
    }

    GridAxis axis(int size) {
        return new GridAxis(lower, upper, size, GridAxis.Kind.CONTINUOUS, lowerBounded, upperBounded);
    }
}
