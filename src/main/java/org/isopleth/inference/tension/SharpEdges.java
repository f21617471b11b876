package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.WeightedValues;

/** Finds where a prior ends, if its stated bounds do not say. */
public final class SharpEdges {
    private static final int POINTS = 4000;
    private static final int MIN_SAMPLES = 500;
    /** At an edge, the last 2% of the samples span less than this share of the next 18%. A Gaussian has about 1.2. */
    private static final double SHARP = 0.3;

    /** In sd. A Gaussian has about three independent samples this near to its last one. */
    private static final double WINDOW = 0.3;

    private static final int MAX_AT_SMOOTH_END = 20;
    private static final int HALVINGS = 60;

    private SharpEdges() {}

    /** Returns "+" or "−" if the sum or the difference of two columns ends more sharply than either column does. */
    public static Optional<String> slanted(BlockedSamples samples) {
        if (samples.effectiveSize() < MIN_SAMPLES) {
            return Optional.empty();
        }
        double[][] columns = BlockedSamples.pick(samples.columns(), samples.draw(POINTS, new SplittableRandom(1)));
        double own = Math.min(tail(columns[0]), tail(columns[1]));
        for (int sign : new int[] {1, -1}) {
            double[] combined = new double[POINTS];
            Arrays.setAll(combined, row -> columns[0][row] + sign * columns[1][row]);
            if (tail(combined) < Math.min(SHARP, 0.7 * own)) {
                return Optional.of(sign > 0 ? "+" : "−");
            }
        }
        return Optional.empty();
    }

    /** Returns where the samples end sharply although their range goes on, if they do. */
    public static OptionalDouble inside(WeightedValues values, Bounds range) {
        if (EffectiveSamples.ofIndependent(values.weights()) < MIN_SAMPLES) {
            return OptionalDouble.empty();
        }
        double[] at = values.quantiles(0.02, 0.2, 0.8, 0.98);
        if (values.min() - range.lower() > at[1] - at[0] && at[0] - values.min() < SHARP * (at[1] - at[0])) {
            return OptionalDouble.of(values.min());
        }
        return range.upper() - values.max() > at[3] - at[2] && values.max() - at[3] < SHARP * (at[3] - at[2])
                ? OptionalDouble.of(values.max())
                : OptionalDouble.empty();
    }

    /** Returns whether the samples stop at a point inside their range, although many lie just before it. This sees an edge far out in a tail. */
    public static boolean stopAt(WeightedValues values, Bounds range, double point, double effectiveSamples) {
        double window = WINDOW * values.sd();
        boolean isLow = point < values.mean();
        double end = isLow ? values.min() : values.max();
        return Math.abs(end - point) < window
                && Math.abs((isLow ? range.lower() : range.upper()) - end) > window
                && effectiveSamples * values.fractionBetween(end - window, end + window) > MAX_AT_SMOOTH_END;
    }

    /** Returns the length of the shorter tail, over that of the stretch next to it. */
    private static double tail(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int last = POINTS - 1;
        int near = POINTS / 50;
        int far = POINTS / 5;
        return Math.min(
                (sorted[near] - sorted[0]) / (sorted[far] - sorted[near]),
                (sorted[last] - sorted[last - near]) / (sorted[last - near] - sorted[last - far]));
    }

    /** Returns the part of a closed range in which a condition holds, if that is one piece. */
    public static Optional<Bounds> allowedRange(Bounds whole, DoublePredicate allowed) {
        if (!whole.isClosed()) {
            return Optional.empty();
        }
        double step = whole.width() / POINTS;
        int[] inside = IntStream.range(0, POINTS)
                .filter(k -> allowed.test(whole.lower() + (k + 0.5) * step))
                .toArray();
        if (inside.length == 0 || inside[inside.length - 1] - inside[0] >= inside.length) {
            return Optional.empty();
        }
        double lower = whole.lower() + (inside[0] + 0.5) * step;
        double upper = whole.lower() + (inside[inside.length - 1] + 0.5) * step;
        return Optional.of(new Bounds(
                edge(lower, Math.max(whole.lower(), lower - step), allowed),
                edge(upper, Math.min(whole.upper(), upper + step), allowed)));
    }

    /** Returns the edge or the far end, freed of rounding, so that a point on it is within the range. */
    private static double edge(double from, double to, DoublePredicate allowed) {
        double inside = from;
        double outside = to;
        for (int k = 0; k < HALVINGS; k++) {
            double middle = (inside + outside) / 2;
            if (allowed.test(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        return Numbers.shortestDecimal(outside, 1e-9 * Math.abs(to - from));
    }
}
