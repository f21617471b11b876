package org.isopleth.analysis.convergence;

import java.util.Arrays;
import java.util.List;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.samples.Samples;

/**
 * The mean ln P of any set of a run's chains. Every result is NaN if the run has no ln P.
 *
 * @param sums of weight × ln P in each chain
 * @param weights of the rows in each chain that have a finite ln P
 */
record LogPosteriorLevels(double[] sums, double[] weights) {
    static LogPosteriorLevels of(Samples samples) {
        var levels = new LogPosteriorLevels(new double[samples.chains()], new double[samples.chains()]);
        double[] minusLogPosterior = BestFitChoice.usableMinusLogPosterior(samples);
        int[] starts = samples.chainStarts();
        for (int chain = 0; minusLogPosterior != null && chain < samples.chains(); chain++) {
            for (int row = starts[chain]; row < starts[chain + 1]; row++) {
                if (Double.isFinite(minusLogPosterior[row])) {
                    levels.sums[chain] -= samples.weights()[row] * minusLogPosterior[row];
                    levels.weights[chain] += samples.weights()[row];
                }
            }
        }
        return levels;
    }

    /** Returns the mean over the chains at these positions. */
    double of(List<Integer> chains) {
        return chains.stream().mapToDouble(chain -> sums[chain]).sum()
                / chains.stream().mapToDouble(chain -> weights[chain]).sum();
    }

    /** Returns how far one chain's mean lies below that of all the others. */
    double belowOthers(int chain) {
        return (Arrays.stream(sums).sum() - sums[chain])
                        / (Arrays.stream(weights).sum() - weights[chain])
                - sums[chain] / weights[chain];
    }
}
