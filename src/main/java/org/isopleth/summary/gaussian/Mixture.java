package org.isopleth.summary.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.numerics.NormalQuantiles;

/** A weighted sum of Gaussians over the same parameters, which are known here by their index. */
public final class Mixture {
    private static final int MAX_COMPONENTS = 20;
    public static final int MAX_DRAWS = 65_536;

    private final List<String> names;
    private final List<Component> components;

    /** One Gaussian of a mixture. The weights of all the components add up to 1. */
    record Component(double weight, double[] means, double[][] covariance) {
        double sd(int index) {
            return Math.sqrt(covariance[index][index]);
        }

        /** Returns the lower Cholesky factor of the covariance of some parameters. */
        double[][] squareRoot(int[] indices) {
            double[][] root = new double[indices.length][indices.length];
            for (int i = 0; i < indices.length; i++) {
                for (int j = 0; j <= i; j++) {
                    double rest = covariance[indices[i]][indices[j]];
                    for (int k = 0; k < j; k++) {
                        rest -= root[i][k] * root[j][k];
                    }
                    root[i][j] = i == j ? Math.sqrt(Math.max(0, rest)) : root[j][j] > 0 ? rest / root[j][j] : 0;
                }
            }
            return root;
        }
    }

    /** Weighted points, with a column for each parameter. */
    public record Draws(double[][] columns, double[] weights) {}

    /** The parameters take the order that they have in the first Gaussian. */
    public Mixture(List<Gaussian> gaussians) {
        if (gaussians.isEmpty() || gaussians.size() > MAX_COMPONENTS) {
            throw new BadInputException(
                    "A mixture needs from 1 to " + MAX_COMPONENTS + " Gaussians, not " + gaussians.size());
        }
        names = gaussians.get(0).offered();
        for (int index = 1; index < gaussians.size(); index++) {
            List<String> offered = gaussians.get(index).offered();
            if (!Set.copyOf(offered).equals(Set.copyOf(names))) {
                throw new BadInputException(
                        "The Gaussians of a mixture need means for the same parameters, but the first has "
                                + String.join(", ", names) + " and number " + (index + 1) + " has "
                                + String.join(", ", offered));
            }
        }
        double heaviest = gaussians.stream().mapToDouble(Gaussian::weight).max().orElseThrow();
        double total = gaussians.stream()
                .mapToDouble(gaussian -> gaussian.weight() / heaviest)
                .sum();
        components = gaussians.stream()
                .map(gaussian -> new Component(
                        gaussian.weight() / heaviest / total, gaussian.meansOf(names), gaussian.covarianceOf(names)))
                .toList();
    }

    public List<String> names() {
        return names;
    }

    /** Returns the values of the parameters at the highest peak. */
    public double[] mode() {
        return components.size() == 1 ? components.get(0).means().clone() : new MixtureModeFinder(components).find();
    }

    public MixtureMarginal marginal(int index, ParameterScale scale) {
        return new MixtureMarginal(components, index, scale);
    }

    /** Returns the joint distribution of two different parameters. Both marginals must be of this mixture. */
    public MixtureMarginal2D plane(MixtureMarginal x, MixtureMarginal y) {
        return new MixtureMarginal2D(
                components.stream()
                        .map(component -> BivariateGaussian.of(component, x.index(), y.index()))
                        .toList(),
                x,
                y);
    }

    /**
     * Returns weighted points that fill the distribution of these parameters evenly: a Halton sequence, mapped through
     * each component. Their quantiles are more accurate than those of as many random draws.
     */
    public Draws draws(int... indices) {
        int each = MAX_DRAWS / components.size();
        int[] primes = IntStream.iterate(2, number -> number + 1)
                .filter(number -> IntStream.range(2, number).noneMatch(factor -> number % factor == 0))
                .limit(indices.length)
                .toArray();
        var normal = new NormalQuantiles();
        double[] z = new double[indices.length];
        double[][] columns = new double[indices.length][each * components.size()];
        double[] weights = new double[each * components.size()];
        for (int place = 0; place < components.size(); place++) {
            Component component = components.get(place);
            Arrays.fill(weights, place * each, (place + 1) * each, component.weight());
            double[][] root = component.squareRoot(indices);

            for (int row = place * each; row < (place + 1) * each; row++) {
                for (int i = 0; i < indices.length; i++) {
                    z[i] = normal.at(radicalInverse(row + 1, primes[i]));
                    columns[i][row] = component.means()[indices[i]];
                    for (int j = 0; j <= i; j++) {
                        columns[i][row] += root[i][j] * z[j];
                    }
                }
            }
        }
        return new Draws(columns, weights);
    }

    /** Returns the fraction whose digits in this base are those of the number, in reverse. */
    private static double radicalInverse(int number, int base) {
        double fraction = 0;
        double unit = 1.0 / base;
        for (int rest = number; rest > 0; rest /= base) {
            fraction += rest % base * unit;
            unit /= base;
        }
        return fraction;
    }
}
