package org.isopleth.diagnostics.series;

/** Sums the products of a sequence with itself, at several lags in one pass. Their additions need not wait for one another. */
public final class LaggedProducts {
    public static final int LAGS = 6;

    private LaggedProducts() {}

    /**
     * Returns Σ aᵢ aᵢ₋ₖ over i from {@code from} up to {@code to}, for {@link #LAGS} lags k from the first. A term before
     * the start of the array is 0.
     */
    public static double[] of(double[] terms, int from, int to, int firstLag) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        double e = 0;
        double f = 0;
        int first = Math.max(from, firstLag);
        // The earlier terms are passed along, so that each is read once.
        double one = termAt(terms, first - firstLag - 1);
        double two = termAt(terms, first - firstLag - 2);
        double three = termAt(terms, first - firstLag - 3);
        double four = termAt(terms, first - firstLag - 4);
        double five = termAt(terms, first - firstLag - 5);
        for (int index = first; index < to; index++) {
            double term = terms[index];
            double nearest = terms[index - firstLag];
            a += term * nearest;
            b += term * one;
            c += term * two;
            d += term * three;
            e += term * four;
            f += term * five;
            five = four;
            four = three;
            three = two;
            two = one;
            one = nearest;
        }
        return new double[] {a, b, c, d, e, f};
    }

    private static double termAt(double[] terms, int index) {
        return index < 0 ? 0 : terms[index];
    }
}
