package org.isopleth.density.adaptive;

import java.util.List;
import java.util.function.Function;
import org.isopleth.numerics.SkylineMatrix;

/**
 * One model, fitted to the counts.
 *
 * @param expected the count in each cell
 * @param effectiveParameters its effective number of parameters, given the noise that the counts really have
 * @param heights its density at each point of an output grid
 */
record ModelFit(double[] expected, double effectiveParameters, Function<OutputGrid, double[]> heights) {
    /** Below this log-density, in samples to the unit area, nothing could show in any estimate. */
    static final double NEGLIGIBLE = -16;

    /** A cap far above any real log-density. A model may grow without limit where the prior allows nothing. */
    private static final double MAX_LOG_DENSITY = 200;

    private static final double SPARSENESS = 5;

    static double exp(double log) {
        return log < NEGLIGIBLE ? 0 : Math.exp(Math.min(MAX_LOG_DENSITY, log));
    }

    /**
     * Returns the effective number of parameters: the trace of J⁻¹V, with J the information and V the covariance of the
     * score. For equal, independent samples and no penalty it is the number of parameters. Weights and correlation
     * change it. It is raised when samples are few, since a model then gains far more by bending to a lone sample than
     * the trace allows for.
     *
     * @param scores the gradient of the log-likelihood that each of the cells' noise vectors brings
     */
    static double effectiveParameters(CountedCells cells, SkylineMatrix.Factor information, List<double[]> scores) {
        double trace = scores.stream()
                .map(information::whiten)
                .mapToDouble(move -> SkylineMatrix.dot(move, move))
                .sum();
        return trace * (1 + SPARSENESS * trace / cells.total());
    }
}
