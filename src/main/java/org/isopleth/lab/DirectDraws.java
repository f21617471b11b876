package org.isopleth.lab;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Draws independent samples, each parameter given the earlier ones, and adds up each row's −ln P. */
final class DirectDraws {
    private final Random random;
    private double minusLogDensity;

    private DirectDraws(long seed) {
        random = new Random(seed);
    }

    static Run run(
            String name,
            List<Parameter> parameters,
            Map<String, Double> fixed,
            int rows,
            long seed,
            Function<DirectDraws, double[]> drawRow) {
        DirectDraws draws = new DirectDraws(seed);
        double[][] columns = new double[parameters.size()][rows];
        double[] minusLogPosterior = new double[rows];
        for (int row = 0; row < rows; row++) {
            draws.minusLogDensity = 0;
            double[] values = drawRow.apply(draws);
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = values[column];
            }
            minusLogPosterior[row] = draws.minusLogDensity;
        }
        double[] weights = new double[rows];
        Arrays.fill(weights, 1);
        Samples samples = new Samples(
                parameters, columns, weights, minusLogPosterior, new int[] {rows}, SamplerKind.UNCORRELATED);
        return new Run(name, "example", samples, fixed, Run.StoredBurnIn.NONE, List.of());
    }

    double gaussian(double mean, double sd) {
        return gaussianAbove(Double.NEGATIVE_INFINITY, mean, sd);
    }

    /**
     * Draws from a truncated Gaussian. Its normalisation is left out of −ln P, so neither the mean nor the sd may vary
     * by row.
     */
    double gaussianAbove(double bound, double mean, double sd) {
        double z;
        do {
            z = random.nextGaussian();
        } while (mean + sd * z < bound);
        minusLogDensity += z * z / 2;
        return mean + sd * z;
    }

    double logNormal(double median, double sdOfLog) {
        double value = median * StrictMath.exp(gaussian(0, sdOfLog));
        minusLogDensity += StrictMath.log(value);
        return value;
    }

    boolean chance(double probability) {
        boolean happens = random.nextDouble() < probability;
        minusLogDensity -= StrictMath.log(happens ? probability : 1 - probability);
        return happens;
    }
}
