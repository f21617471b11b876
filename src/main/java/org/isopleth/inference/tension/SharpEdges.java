package org.isopleth.inference.tension;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Bounds;

/** Finds where a prior ends, if its stated bounds do not say. */
public final class SharpEdges {
    private static final int POINTS = 4000;
    private static final int MIN_SAMPLES = 500;
    /** At an edge, the last 2% of the samples span less than this share of the next 18%. A Gaussian has about 1.2. */
    private static final double SHARP = 0.3;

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
