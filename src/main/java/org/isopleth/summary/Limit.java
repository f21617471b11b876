package org.isopleth.summary;

import java.util.List;

/**
 * A credible region. For a periodic parameter, an end may lie past a bound.
 *
 * @param level the probability inside
 * @param pieces in increasing order: one unless the region is split, and none if there is no limit
 */
public record Limit(double level, Method method, List<Piece> pieces) {
    public Limit {
        pieces = List.copyOf(pieces);
    }

    /** One interval of a region. An end that reaches a prior bound is not a limit, and is infinite. */
    public record Piece(double lower, double upper) {}

    public enum Kind {
        TWO_TAIL("two-tail"),
        UPPER("upper"),
        LOWER("lower"),
        SPLIT("split"),
        NONE("none");

        private final String id;

        Kind(String id) {
            this.id = id;
        }

        public String id() {
            return id;
        }
    }

    /** How the ends were found. */
    public enum Method {
        EQUAL_TAIL("equal-tail"),
        HIGHEST_DENSITY("highest-density"),
        ONE_TAIL("one-tail"),
        NONE("none");

        private final String id;

        Method(String id) {
            this.id = id;
        }

        public String id() {
            return id;
        }
    }

    static Limit none(double level) {
        return new Limit(level, Method.NONE, List.of());
    }

    static Limit between(double level, Method method, double lower, double upper) {
        return new Limit(level, method, List.of(new Piece(lower, upper)));
    }

    /** Returns the lowest end, which is infinite if there is no limit on that side. {@link #upper} does the same. */
    public double lower() {
        return pieces.isEmpty() ? Double.NEGATIVE_INFINITY : pieces.get(0).lower();
    }

    public double upper() {
        return pieces.isEmpty()
                ? Double.POSITIVE_INFINITY
                : pieces.get(pieces.size() - 1).upper();
    }

    /** Returns the limit on the parameter times a power of ten. */
    public Limit times(int power) {
        return new Limit(
                level,
                method,
                pieces.stream()
                        .map(piece -> new Piece(Rounding.times(piece.lower, power), Rounding.times(piece.upper, power)))
                        .toList());
    }

    /** Returns whether every value that the other region allows is in this one. */
    public boolean contains(Limit other) {
        if (pieces.isEmpty() || other.pieces.isEmpty()) {
            return pieces.isEmpty();
        }
        return other.pieces.stream()
                .allMatch(inner ->
                        pieces.stream().anyMatch(outer -> outer.lower <= inner.lower && outer.upper >= inner.upper));
    }

    public Kind kind() {
        if (pieces.size() > 1) {
            return Kind.SPLIT;
        }
        if (Double.isFinite(lower())) {
            return Double.isFinite(upper()) ? Kind.TWO_TAIL : Kind.LOWER;
        }
        return Double.isFinite(upper()) ? Kind.UPPER : Kind.NONE;
    }
}
