package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.samples.Covariance;
import org.isopleth.samples.WeightedValues;

/**
 * A principal component analysis: the eigenvectors of the correlation matrix of some parameters, or of their natural
 * logarithms. Only the rows that have every value count, so that the matrix is a true covariance.
 */
public final class PrincipalAxes {
    /** The rounding error of an eigenvalue of a correlation matrix. */
    private static final double ZERO_EIGENVALUE = 1e-13;

    /** The columns, of which there are none for a dataset that is known exactly. */
    private final List<WeightedValues> columns;

    private final boolean logarithmic;
    private final double[] means;
    private final double[] sds;
    private final double[][] correlation;

    /**
     * One principal component.
     *
     * @param direction a unit vector over the standardised parameters
     */
    public record Direction(double eigenvalue, double[] direction) {}

    public record Moments(double mean, double sd) {}

    private PrincipalAxes(
            List<WeightedValues> columns, boolean logarithmic, double[] means, double[] sds, double[][] correlation) {
        this.columns = columns;
        this.logarithmic = logarithmic;
        this.means = means;
        this.sds = sds;
        this.correlation = correlation;
    }

    public static PrincipalAxes of(Posterior posterior, List<String> names, boolean logarithmic) {
        names.forEach(posterior::parameter);
        if (posterior.sampled().isPresent()) {
            Analysis sampled = posterior.sampled().orElseThrow();
            return ofColumns(columns(sampled, names, logarithmic), logarithmic);
        }
        if (logarithmic) {
            throw new BadInputException("A power law needs samples, and " + posterior.name()
                    + " has none: a Gaussian reaches below zero. Use linear components.");
        }
        double[][] covariance = posterior.covariance(names);
        double[] sds = new double[names.size()];
        Arrays.setAll(sds, i -> Math.sqrt(covariance[i][i]));
        double[][] correlation = new double[sds.length][];
        Arrays.setAll(
                correlation,
                i -> IntStream.range(0, sds.length)
                        .mapToDouble(j -> covariance[i][j] / sds[i] / sds[j])
                        .toArray());
        double[] means = names.stream()
                .mapToDouble(name -> posterior.summary(name).mean())
                .toArray();
        return new PrincipalAxes(List.of(), false, means, sds, correlation);
    }

    /** Analyses columns that vary and share their weights. They may be logarithms already. */
    public static PrincipalAxes ofColumns(List<WeightedValues> columns, boolean logarithmic) {
        return new PrincipalAxes(
                columns,
                logarithmic,
                columns.stream().mapToDouble(WeightedValues::mean).toArray(),
                columns.stream().mapToDouble(WeightedValues::sd).toArray(),
                Covariance.of(columns.stream().map(PrincipalAxes::standardised).toList()));
    }

    /** Returns the weights of the rows that have a value of each of the parameters, and 0 for the other rows. */
    public static double[] sharedWeights(Analysis analysis, List<String> names) {
        double[] weights = analysis.samples().weights().clone();
        for (String name : names) {
            double[] own = analysis.column(name).weights();
            Arrays.setAll(weights, row -> Math.min(weights[row], own[row]));
        }
        return weights;
    }

    private static List<WeightedValues> columns(Analysis analysis, List<String> names, boolean logarithmic) {
        double[] weights = sharedWeights(analysis, names);
        List<WeightedValues> columns = new ArrayList<>();
        for (String name : names) {
            double[] raw = analysis.column(name).values();
            double[] values = new double[raw.length];
            for (int row = 0; row < raw.length; row++) {
                if (logarithmic && raw[row] <= 0 && weights[row] > 0) {
                    throw new BadInputException("A power law needs positive values, but " + name + " has "
                            + Numbers.brief(raw[row], 4) + ". Leave it out, or use linear components.");
                }
                values[row] = weights[row] == 0 ? 0 : logarithmic ? Math.log(raw[row]) : raw[row];
            }
            WeightedValues column = WeightedValues.of(values, weights);
            if (!(column.sd() > 0)) {
                throw new BadInputException(name + " does not vary over the rows that have all these parameters");
            }
            columns.add(column);
        }
        return columns;
    }

    private static WeightedValues standardised(WeightedValues column) {
        return column.withValues(IntStream.range(0, column.rows())
                .mapToDouble(column::standardised)
                .toArray());
    }

    /** Returns the mean of a parameter, or of its logarithm. {@link #sd} does the same. */
    public double mean(int index) {
        return means[index];
    }

    public double sd(int index) {
        return sds[index];
    }

    /** Returns the principal components, the narrowest first. */
    public List<Direction> directions() {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(sds.length, true, true);
        if (!eigen.decompose(new DMatrixRMaj(correlation))) {
            throw new BadInputException("The principal components of these parameters could not be found");
        }
        List<Direction> directions = new ArrayList<>();
        for (int k = 0; k < sds.length; k++) {
            double value = eigen.getEigenvalue(k).real;
            double[] vector = Arrays.copyOf(eigen.getEigenVector(k).data, sds.length);
            directions.add(new Direction(value < ZERO_EIGENVALUE * sds.length ? 0 : value, vector));
        }
        directions.sort(Comparator.comparingDouble(Direction::eigenvalue));
        return directions;
    }

    /** Returns the sd of Σ cᵢ xᵢ, or of Σ cᵢ ln xᵢ, in units of the sd of one of them. */
    public double spread(double[] coefficients, int unit) {
        double variance = 0;
        for (int i = 0; i < sds.length; i++) {
            for (int j = 0; j < sds.length; j++) {
                variance += (coefficients[i] * sds[i] / sds[unit])
                        * correlation[i][j]
                        * (coefficients[j] * sds[j] / sds[unit]);
            }
        }
        return Math.sqrt(Math.max(0, variance));
    }

    /** Returns the mean and sd of Σ cᵢ (xᵢ − pᵢ), or for logarithms of Π (xᵢ/pᵢ)^cᵢ, taken sample by sample. */
    public Moments moments(double[] coefficients, double[] pivots) {
        if (columns.isEmpty()) {
            double mean = IntStream.range(0, sds.length)
                    .mapToDouble(i -> coefficients[i] * (means[i] - pivots[i]))
                    .sum();
            return new Moments(mean, spread(coefficients, 0) * sds[0]);
        }
        double[] weights = columns.get(0).weights();
        double[] sums = new double[weights.length];
        for (int i = 0; i < sds.length; i++) {
            double[] values = columns.get(i).values();
            double origin = logarithmic ? Math.log(pivots[i]) : pivots[i];
            for (int row = 0; row < sums.length; row++) {
                sums[row] += weights[row] > 0 ? coefficients[i] * (values[row] - origin) : 0;
            }
        }
        double[] values = logarithmic ? Arrays.stream(sums).map(Math::exp).toArray() : sums;
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new BadInputException(
                    "A principal component of these parameters is too large to compute with; rescale them");
        }
        WeightedValues combined = WeightedValues.of(values, weights);
        return new Moments(combined.mean(), combined.sd());
    }
}
