package org.isopleth.samples;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The points of a nested run in the order in which they died, with its last live points at the end (Skilling 2006).
 * Arrays are shared, as those of {@link Samples} are.
 *
 * <pre>⟨ln Xᵢ⟩ = ln X₀ − Σ 1/nⱼ over j ≤ i</pre>
 *
 * <p>X is the share of the prior that has a higher likelihood, and nⱼ the number of live points when point j died.
 *
 * @param logLikelihoods never falling; −∞ where the likelihood is zero
 * @param births ln L of the contour inside which each point was drawn: −∞ for the whole prior. Empty if not known
 * @param liveCounts each at least 1. They are whole unless they were worked out from weights
 * @param columns the values of parameters by name. Empty if the points are the rows of the run itself
 */
public record DeadPoints(
        double[] logLikelihoods, double[] births, double[] liveCounts, Map<String, double[]> columns, Origin origin) {
    /** Samplers write −1e30, or less, for the logarithm of zero. */
    public static final double LOG_ZERO = -1e29;

    /** What gave the numbers of live points. */
    public enum Basis {
        BIRTHS,
        STATED_COUNTS,
        WEIGHTS
    }

    /**
     * How the points were found, and what they leave out.
     *
     * @param logStartVolume ln X₀. It is 0 if the points start from the whole prior, and NaN if it is not known
     * @param whyNoPrior why the points are no sample of the whole prior
     * @param warnings what a user of the evidence must know
     */
    public record Origin(Basis basis, double logStartVolume, Optional<String> whyNoPrior, List<String> warnings) {
        public static Origin of(Basis basis) {
            return new Origin(basis, 0, Optional.empty(), List.of());
        }

        public Origin withWarning(String warning) {
            return new Origin(
                    basis,
                    logStartVolume,
                    whyNoPrior,
                    Stream.concat(warnings.stream(), Stream.of(warning)).toList());
        }

        /** Returns the origin of points that leave out part of the prior, for this reason. */
        public Origin partOfPrior(double newLogStartVolume, String reason) {
            return new Origin(basis, newLogStartVolume, Optional.of(reason), warnings);
        }
    }

    public DeadPoints {
        int count = logLikelihoods.length;
        if (count == 0 || liveCounts.length != count || (births.length != 0 && births.length != count)) {
            throw new IllegalArgumentException("Each of " + count + " dead points needs a count of live points");
        }
        for (int point = 0; point < count; point++) {
            if (!(liveCounts[point] >= 1) || !(logLikelihoods[point] >= logLikelihoods[Math.max(0, point - 1)])) {
                throw new IllegalArgumentException("Dead point " + point + " is out of order, or has no live points");
            }
        }
    }

    /**
     * Returns the number of live points at each death: those born below that likelihood, less those that died before
     * it. So on a plateau the count falls with each death (arXiv:2010.13884).
     */
    public static double[] liveCountsOf(double[] logLikelihoods, double[] births) {
        double[] sorted = births.clone();
        Arrays.sort(sorted);
        double[] counts = new double[sorted.length];
        int born = 0;
        for (int point = 0; point < counts.length; point++) {
            while (born < sorted.length && sorted[born] < logLikelihoods[point]) {
                born++;
            }
            counts[point] = born - point;
        }
        return counts;
    }

    public int size() {
        return logLikelihoods.length;
    }

    public DeadPoints withOrigin(Origin other) {
        return new DeadPoints(logLikelihoods, births, liveCounts, columns, other);
    }

    public DeadPoints withColumns(Map<String, double[]> others) {
        return new DeadPoints(logLikelihoods, births, liveCounts, others, origin);
    }

    /** Returns the same points with a constant added to ln L. */
    public DeadPoints shifted(double constant) {
        return new DeadPoints(
                Arrays.stream(logLikelihoods).map(value -> value + constant).toArray(),
                Arrays.stream(births).map(value -> value + constant).toArray(),
                liveCounts,
                columns,
                origin);
    }

    /** Returns the index of the point whose ln L is nearest to this value. */
    public int nearest(double logLikelihood) {
        int found = Arrays.binarySearch(logLikelihoods, logLikelihood);
        int above = Math.min(size() - 1, found >= 0 ? found : -found - 1);
        return above > 0 && logLikelihood - logLikelihoods[above - 1] < logLikelihoods[above] - logLikelihood
                ? above - 1
                : above;
    }

    /** Returns the expected ln X of each point. An unknown start counts as the whole prior. */
    public double[] logVolumes() {
        double[] logs = new double[size()];
        double log = logStart();
        for (int point = 0; point < logs.length; point++) {
            log -= 1 / liveCounts[point];
            logs[point] = log;
        }
        return logs;
    }

    /**
     * Returns ln of the share of the prior that each point stands for: from midway to the point before, to midway to the
     * point after. The first and last shares reach to the ends, so that they add up to X₀.
     */
    public double[] logWidths() {
        double[] logs = logVolumes();
        int last = size() - 1;
        for (int point = 0; point <= last; point++) {
            double before = Math.exp(1 / liveCounts[point]);
            double upper = point == 0 ? before : (before + 1) / 2;
            double lower = point == last ? 0 : (1 + Math.exp(-1 / liveCounts[point + 1])) / 2;
            logs[point] += Math.log(upper - lower);
        }
        return logs;
    }

    /** Returns ln Z, with the expected volumes. */
    public double logEvidence() {
        double[] logs = logMasses();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + Math.log(
                        Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }

    /** Returns the posterior probability of each point. */
    public double[] posteriorWeights() {
        double logEvidence = logEvidence();
        return Arrays.stream(logMasses())
                .map(log -> Math.exp(log - logEvidence))
                .toArray();
    }

    private double[] logMasses() {
        double[] logs = logWidths();
        Arrays.setAll(logs, point -> logs[point] + logLikelihoods[point]);
        return logs;
    }

    private double logStart() {
        return Double.isNaN(origin.logStartVolume) ? 0 : origin.logStartVolume;
    }

    long bytes() {
        return (long) Double.BYTES * (births.length + size() * (2L + columns.size()));
    }
}
