package org.isopleth.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Integrates by {@link ChebyshevRule}, and halves the piece with the largest error until the errors add up to less than
 * the tolerance times ∫|f|.
 *
 * <p>The result is NaN if that is not reached, as for an integral that diverges or oscillates too often, and if a limit
 * or a value inside the range is not finite. Like any quadrature, it misses a spike that none of its first points sees.
 */
final class Quadrature {
    /** The estimated error that is accepted. The documented tolerance is ten times as large. */
    static final double TOLERANCE = 1e-8;

    private static final int MAX_PIECES = 600;

    /** An integrand that is 0 at all the first points is looked at again in this many pieces. */
    private static final int PIECES_IF_ZERO = 64;

    /** An end that has no finite value takes the value at this share of the piece from it. */
    private static final double INSET = 1e-3;

    /** The points of a piece are no longer told apart well if it is narrower than this many steps of rounding. */
    private static final double MIN_ULPS = 4096;

    private final UnaryOperator<double[]> integrand;
    private final double tolerance;
    private final double[] points = new double[ChebyshevRule.POINTS];
    private boolean hasSingularEnd;

    private record Piece(double from, double to, double value, double size, double error) {}

    /** The integrand turns {@link ChebyshevRule#POINTS} positions into an array of values that may be changed. */
    Quadrature(UnaryOperator<double[]> integrand, double tolerance) {
        this.integrand = integrand;
        this.tolerance = tolerance;
    }

    /** Returns the integral, starting from this many equal pieces. */
    double between(double from, double to, int pieces) {
        if (!Double.isFinite(to - from)) {
            return Double.NaN;
        }
        hasSingularEnd = false;
        double value = from == to ? 0 : refined(from, to, pieces);
        return Double.isNaN(value) && hasSingularEnd ? withEndsStretched(from, to, pieces) : value;
    }

    /** Substitutes x = a + (b − a)(3t² − 2t³), which removes an inverse square root at either end. */
    private double withEndsStretched(double from, double to, int pieces) {
        double[] positions = new double[ChebyshevRule.POINTS];
        UnaryOperator<double[]> stretched = t -> {
            Arrays.setAll(positions, k -> t[k] == 1 ? to : from + (to - from) * t[k] * t[k] * (3 - 2 * t[k]));
            double[] values = integrand.apply(positions);
            for (int k = 0; k < t.length; k++) {
                values[k] *= (to - from) * 6 * t[k] * (1 - t[k]);
            }
            return values;
        };
        return new Quadrature(stretched, tolerance).refined(0, 1, pieces);
    }

    private double refined(double from, double to, int first) {
        List<Piece> pieces = new ArrayList<>();
        for (int k = 0; k < first; k++) {
            double end = k == first - 1 ? to : from + (to - from) * (k + 1) / first;
            pieces.add(piece(k == 0 ? from : pieces.get(k - 1).to, end));
        }
        while (true) {
            double value = 0;
            double size = 0;
            double error = 0;
            int worst = 0;
            for (int k = 0; k < pieces.size(); k++) {
                Piece piece = pieces.get(k);
                value += piece.value;
                size += piece.size;
                error += piece.error;
                worst = piece.error > pieces.get(worst).error ? k : worst;
            }
            if (size == 0 && first > 1 && first < PIECES_IF_ZERO) {
                return refined(from, to, PIECES_IF_ZERO);
            }
            if (Double.isFinite(size) && error <= tolerance * size) {
                return value;
            }
            Piece halved = pieces.get(worst);
            double middle = halved.from / 2 + halved.to / 2;
            if (!Double.isFinite(size)
                    || pieces.size() == MAX_PIECES
                    || Math.abs(halved.to - halved.from) < MIN_ULPS * Math.ulp(middle)) {
                return Double.NaN;
            }
            pieces.set(worst, piece(halved.from, middle));
            pieces.add(piece(middle, halved.to));
        }
    }

    private Piece piece(double from, double to) {
        int last = points.length - 1;
        for (int k = 0; k <= last; k++) {
            points[k] = ChebyshevRule.node(k, from, to);
        }
        double[] values = integrand.apply(points);
        double width = to - from;
        if (!Double.isFinite(values[0]) || !Double.isFinite(values[last])) {
            hasSingularEnd = true;
            points[0] += Double.isFinite(values[0]) ? 0 : INSET * width;
            points[last] -= Double.isFinite(values[last]) ? 0 : INSET * width;
            values = integrand.apply(points);
        }
        return new Piece(
                from,
                to,
                width * ChebyshevRule.mean(values),
                Math.abs(width) * ChebyshevRule.meanSize(values),
                Math.abs(width) * ChebyshevRule.error(values));
    }
}
