package org.isopleth.summary;

/**
 * A credible interval. An end without a limit is infinite. For a periodic parameter, one end may lie past a bound.
 *
 * @param level the probability inside
 */
public record Limit(double level, double lower, double upper) {

    public enum Kind {
        TWO_TAIL("two-tail"),
        UPPER("upper"),
        LOWER("lower"),
        NONE("none");

        private final String id;

        Kind(String id) {
            this.id = id;
        }

        public String id() {
            return id;
        }
    }

    static Limit none(double level) {
        return new Limit(level, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public Kind kind() {
        if (Double.isFinite(lower)) {
            return Double.isFinite(upper) ? Kind.TWO_TAIL : Kind.LOWER;
        }
        return Double.isFinite(upper) ? Kind.UPPER : Kind.NONE;
    }
}
