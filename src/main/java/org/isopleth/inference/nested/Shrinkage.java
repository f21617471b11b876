package org.isopleth.inference.nested;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.isopleth.core.ParallelTasks;
import org.isopleth.samples.DeadPoints;

/**
 * The evidence and the information of a nested run, with errors from simulations of its prior volumes (Skilling 2006;
 * arXiv:1903.06682).
 *
 * <pre>Z = Σ Lᵢ ΔXᵢ,   D_KL = ⟨ln L⟩ − ln Z,   d = 2 var(ln L)</pre>
 *
 * <p>At a death with n live points, ln X falls by an exponential variable of mean 1/n. The values take that mean, and the
 * errors are the scatter when each fall is drawn at random. The seed is fixed.
 */
public final class Shrinkage {
    private static final long SEED = 1903_06682L;
    private static final int BATCHES = 8;
    private static final int MIN_SIMULATIONS = 256;
    private static final int MAX_SIMULATIONS = 1024;
    /** The number of falls that are drawn in all, as far as the limits on the simulations allow. */
    private static final double DRAWS = 8e6;
    /** The first points, with less of the posterior than this, only shrink the volume. One normal draw serves for them all. */
    private static final double NEGLIGIBLE = 1e-12;

    private final double[] logLikelihoods;
    private final double[] counts;
    private final int first;
    /** The variance of ln X before the first point that counts. */
    private final double startVariance;
    /** The likelihood of each point from the first that counts, times its expected volume, over Z. */
    private final double[] masses;

    private final double logEvidence;

    /** The three figures of a run, or their errors. */
    public record Figures(double logEvidence, double klDivergence, double dimensionality) {}

    public Shrinkage(DeadPoints points) {
        logLikelihoods = points.logLikelihoods();
        counts = points.liveCounts();
        logEvidence = points.logEvidence();
        double[] weights = points.posteriorWeights();
        double[] logVolumes = points.logVolumes();
        double variance = Math.abs(logVolumes[0] + 1 / counts[0]) / counts[0];
        int point = 0;
        for (double mass = weights[0]; mass < NEGLIGIBLE; mass += weights[point]) {
            variance += 1 / (counts[point] * counts[point]);
            point++;
        }
        first = point;
        startVariance = variance;
        masses = new double[points.size() - first];
        Arrays.setAll(
                masses, index -> Math.exp(logLikelihoods[first + index] - logEvidence + logVolumes[first + index]));
    }

    /** Returns the figures with the expected volumes. */
    public Figures expected() {
        return figures(0, () -> 1);
    }

    /** Returns the standard deviation of each figure over the simulations. */
    public Figures errors() {
        int each = simulations() / BATCHES;
        List<Figures> all = ParallelTasks.map(BATCHES, batch -> {
                    var random = new SplittableRandom(SEED + batch);
                    Figures[] drawn = new Figures[each];
                    Arrays.setAll(drawn, unused -> simulated(random));
                    return drawn;
                })
                .stream()
                .flatMap(Arrays::stream)
                .toList();
        return new Figures(
                scatter(all, Figures::logEvidence),
                scatter(all, Figures::klDivergence),
                scatter(all, Figures::dimensionality));
    }

    public int simulations() {
        return (int) Math.max(MIN_SIMULATIONS, Math.min(MAX_SIMULATIONS, DRAWS / masses.length)) / BATCHES * BATCHES;
    }

    private Figures simulated(SplittableRandom random) {
        ParallelTasks.stopIfCancelled();
        double normal = Math.sqrt(-2 * Math.log(1 - random.nextDouble())) * Math.cos(2 * Math.PI * random.nextDouble());
        return figures(Math.sqrt(startVariance) * normal, () -> -Math.log(1 - random.nextDouble()));
    }

    /**
     * Sums over the points by the rule of {@link DeadPoints#logWidths}.
     *
     * @param startShift how far ln X is from its expectation before the first point that counts
     * @param falls gives the fall of ln X at each death, in units of its mean
     */
    private Figures figures(double startShift, DoubleSupplier falls) {
        int last = counts.length - 1;
        double best = logLikelihoods[last];
        double fall = falls.getAsDouble();
        double shrinkage = Math.exp(-fall / counts[first]);
        double shift = 0;
        double total = 0;
        double sum = 0;
        double squares = 0;
        for (int point = first; point <= last; point++) {
            shift += (1 - fall) / counts[point];
            double upper = point == 0 ? 1 / shrinkage : (1 / shrinkage + 1) / 2;
            if (point < last) {
                fall = falls.getAsDouble();
                shrinkage = Math.exp(-fall / counts[point + 1]);
            }
            double weight =
                    masses[point - first] * Math.exp(shift) * (upper - (point == last ? 0 : (1 + shrinkage) / 2));
            double depth = logLikelihoods[point] - best;
            total += weight;
            sum += weight * depth;
            squares += weight * depth * depth;
        }
        double mean = sum / total;
        double logZ = logEvidence + startShift + Math.log(total);
        return new Figures(logZ, best - logZ + mean, 2 * Math.max(0, squares / total - mean * mean));
    }

    private static double scatter(List<Figures> all, ToDoubleFunction<Figures> figure) {
        double mean = all.stream().mapToDouble(figure).average().orElseThrow();
        return Math.sqrt(all.stream()
                        .mapToDouble(each -> Math.pow(figure.applyAsDouble(each) - mean, 2))
                        .sum()
                / (all.size() - 1));
    }
}
