package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.samples.DeadPoints;

/**
 * Finds the number of live points at each death of a nested run, from whatever its sampler recorded. All arrays are in
 * the order of rising likelihood.
 */
public final class LiveCounts {
    private static final double[] NO_BIRTHS = {};
    private static final int MIN_POINTS = 50;
    /** Smaller weights, relative to the largest, have lost digits to underflow. */
    private static final double MIN_WEIGHT = 1e-280;
    /**
     * The most that the shrinkage may change from one death to the next, as a share of itself, at the median. It is 0 for a
     * nested run, but for rounding, and 0.7 for equally weighted samples.
     */
    private static final double MAX_ROUGHNESS = 0.2;

    private LiveCounts() {}

    /**
     * Returns the points of a run whose births are known.
     *
     * @param ruledOut how many further draws from the prior had no likelihood. They are put first
     */
    public static DeadPoints ofBirths(double[] logLikelihoods, double[] births, int ruledOut) {
        double[] counts = DeadPoints.liveCountsOf(logLikelihoods, births);
        // If the count holds after them, each was replaced. Otherwise they were drawn in addition to the others.
        boolean wereReplaced = ruledOut < counts[0] && counts[Math.min(counts.length - 1, 1)] >= counts[0];
        double[] fromPrior = Arrays.stream(births)
                .map(birth ->
                        birth <= DeadPoints.LOG_ZERO && birth < logLikelihoods[0] ? Double.NEGATIVE_INFINITY : birth)
                .toArray();
        DeadPoints points = new DeadPoints(
                joined(zeros(ruledOut), logLikelihoods),
                joined(zeros(ruledOut), fromPrior),
                joined(falling(counts[0] + (wereReplaced ? 0 : ruledOut), ruledOut), counts),
                Map.of(),
                DeadPoints.Origin.of(DeadPoints.Basis.BIRTHS));
        return ruledOut == 0
                ? points
                : points.withOrigin(points.origin()
                        .withWarning("The likelihood is zero at " + ruledOut + " of the first "
                                + Numbers.count((long) points.liveCounts()[0], "live point")
                                + ". ln Z counts that part of the prior, which a sampler may leave out."));
    }

    /** Returns the points of a run whose sampler states the counts. The argument is as for {@link #ofBirths}. */
    public static DeadPoints ofStated(double[] logLikelihoods, double[] counts, int ruledOut) {
        double[] first = new double[ruledOut];
        Arrays.fill(first, counts[0]);
        return new DeadPoints(
                joined(zeros(ruledOut), logLikelihoods),
                NO_BIRTHS,
                joined(first, counts),
                Map.of(),
                DeadPoints.Origin.of(DeadPoints.Basis.STATED_COUNTS));
    }

    /**
     * Returns the points of a run that gives only weights, or nothing if they are not those of dead points. A weight over
     * its likelihood is the volume ΔXᵢ that the point stands for, and nᵢ is X/ΔX there. It is not known where they start.
     */
    static Optional<DeadPoints> ofWeights(double[] logLikelihoods, double[] weights) {
        double floor = MIN_WEIGHT * Arrays.stream(weights).max().orElse(0);
        int first = weights.length;
        while (first > 0 && weights[first - 1] > floor && Double.isFinite(logLikelihoods[first - 1])) {
            first--;
        }
        // The first point with a weight may have half of one, by the trapezium rule.
        int from = first + 1;
        if (weights.length - from < MIN_POINTS
                || Arrays.stream(weights, 0, first).sum() > 1e250 * floor) {
            return Optional.empty();
        }
        return Stream.of(false, true)
                .map(isMean -> Widths.of(logLikelihoods, weights, from, isMean))
                .filter(widths -> widths.roughness < MAX_ROUGHNESS)
                .min(Comparator.comparingDouble(Widths::roughness))
                .map(widths -> {
                    double[] early = new double[from];
                    Arrays.fill(early, widths.counts[0]);
                    return new DeadPoints(
                            logLikelihoods,
                            NO_BIRTHS,
                            joined(early, widths.counts),
                            Map.of(),
                            DeadPoints.Origin.of(DeadPoints.Basis.WEIGHTS));
                });
    }

    /** The counts that follow from one rule for the weights, and how far they are from changing smoothly. */
    private record Widths(double[] counts, double roughness) {
        /** Tries a rule. Some samplers, such as dynesty, weigh a point by the mean of its likelihood and the one before. */
        static Widths of(double[] logLikelihoods, double[] weights, int from, boolean isMean) {
            double[] logs = IntStream.range(from, weights.length)
                    .mapToDouble(point -> Math.log(weights[point])
                            - logLikelihoods[point]
                            - (isMean ? Math.log1p(Math.exp(logLikelihoods[point - 1] - logLikelihoods[point])) : 0))
                    .toArray();
            double[] counts = new double[logs.length];
            counts[logs.length - 1] = 1;
            double inside = 0;
            for (int point = logs.length - 2; point >= 0; point--) {
                inside = (inside + 1) * Math.exp(logs[point + 1] - logs[point]);
                counts[point] = Math.max(1, inside + 0.5);
            }
            double[] changes = IntStream.range(1, logs.length - 1)
                    .mapToDouble(point -> Math.abs(logs[point - 1] - 2 * logs[point] + logs[point + 1]) * counts[point])
                    .sorted()
                    .toArray();
            // The shells of importance nested sampling are smooth too, but their points do not shrink the volume one by
            // one.
            long shrinking = IntStream.range(1, logs.length)
                    .filter(point -> Math.abs((logs[point - 1] - logs[point]) * counts[point] - 1) < 0.3)
                    .count();
            return new Widths(counts, shrinking > logs.length / 5 ? changes[changes.length / 2] : Double.NaN);
        }
    }

    /**
     * Makes the counts fall along each plateau of the likelihood, if the sampler kept them up. New points are drawn above
     * the plateau, so they say nothing of its volume (arXiv:2010.13884).
     */
    static DeadPoints fallingOnPlateaus(DeadPoints points) {
        double[] logLikelihoods = points.logLikelihoods();
        double[] counts = points.liveCounts().clone();
        double lost = 0;
        for (int start = 0, end = 0; start < counts.length; start = end) {
            while (end < counts.length && logLikelihoods[end] == logLikelihoods[start]) {
                end++;
            }
            // A plateau with more points than are alive was sampled within itself, as if its ties were broken at
            // random.
            for (int point = start + 1; point < end && end - start <= counts[start]; point++) {
                double count = Math.min(counts[point], counts[start] - (point - start));
                lost += 1 / count - 1 / counts[point];
                counts[point] = count;
            }
        }
        DeadPoints.Origin origin = lost < 0.05
                ? points.origin()
                : points.origin()
                        .withWarning(
                                "Many points have the same likelihood, and the sampler did not allow for that. Here the"
                                        + " volume shrinks by " + Numbers.brief(lost, 2)
                                        + " more in ln X, so ln Z may be lower than the"
                                        + " sampler's. The samples still have the sampler's weights.");
        return new DeadPoints(logLikelihoods, points.births(), counts, points.columns(), origin);
    }

    private static double[] zeros(int count) {
        double[] logs = new double[count];
        Arrays.fill(logs, Double.NEGATIVE_INFINITY);
        return logs;
    }

    private static double[] falling(double from, int count) {
        return IntStream.range(0, count).mapToDouble(point -> from - point).toArray();
    }

    /** Returns one array after the other, which is the second itself if the first is empty. */
    public static double[] joined(double[] first, double[] second) {
        if (first.length == 0) {
            return second;
        }
        double[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
