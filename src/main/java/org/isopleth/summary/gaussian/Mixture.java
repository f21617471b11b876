package org.isopleth.summary.gaussian;

import java.util.List;
import java.util.Set;
import org.isopleth.core.BadInputException;

/** A weighted sum of Gaussians over the same parameters, which are known here by their index. */
public final class Mixture {
    private static final int MAX_COMPONENTS = 20;

    private final List<String> names;
    private final List<Component> components;

    /** One Gaussian of a mixture. The weights of all the components add up to 1. */
    record Component(double weight, double[] means, double[][] covariance) {
        double sd(int index) {
            return Math.sqrt(covariance[index][index]);
        }
    }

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
}
