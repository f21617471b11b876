package org.isopleth.samples;

/** The hard prior range of a parameter. An end without a bound is infinite. */
public record Bounds(double lower, double upper) {
    public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Bounds {
        if (!(lower < upper)) { // Negated so that NaN fails too.
            throw new IllegalArgumentException("Lower bound " + lower + " must be below upper bound " + upper);
        }
    }

    public boolean hasLower() {
        return Double.isFinite(lower);
    }

    public boolean hasUpper() {
        return Double.isFinite(upper);
    }

    public boolean isClosed() {
        return hasLower() && hasUpper();
    }

    /** Returns the value moved by whole widths to within these bounds, which must be closed. */
    public double wrapped(double value) {
        return value - width() * Math.floor((value - lower) / width());
    }

    public double width() {
        return upper - lower;
    }
}
