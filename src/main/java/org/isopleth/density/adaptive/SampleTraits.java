package org.isopleth.density.adaptive;

import java.util.Arrays;
import java.util.List;
import org.isopleth.density.Marginal;
import org.isopleth.samples.Bounds;

/**
 * The facts about the samples that the adaptive estimator needs and a kernel estimate does not.
 *
 * @param isChain whether neighbouring rows may be correlated
 * @param merged the weights, with all those of one point on its first row
 * @param samplesForMean the fewest effective samples that the mean of any of the parameters has
 * @param edges for each parameter, where its samples stop short although it has no bound there
 */
public record SampleTraits(boolean isChain, double[] merged, double samplesForMean, List<Bounds> edges) {
    /**
     * Returns a new array of the merged weights, for the rows that have a plain weight. Rounded values are often equal
     * by chance, so they are not merged.
     */
    public double[] weights(double[] plain, List<Marginal> marginals) {
        if (marginals.stream().allMatch(Marginal::isRounded)) {
            return plain.clone();
        }
        double[] weights = new double[plain.length];
        Arrays.setAll(weights, row -> plain[row] > 0 ? merged[row] : 0);
        return weights;
    }
}
