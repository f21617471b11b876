package org.isopleth.summary.gaussian;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

/**
 * A multivariate Gaussian as its user gave it, alone or as part of a mixture.
 *
 * @param weight its share of a mixture, on any scale
 * @param means NaN for a parameter that is marginalised over, and so not offered
 * @param matrix the covariance, or if {@code fisher} its inverse
 */
public record Gaussian(
        double weight, List<String> names, List<Double> means, List<List<Double>> matrix, boolean fisher) {
    private static final int MAX_NAMES = 100;

    /** If the sd were a smaller fraction of the mean, the points of a grid would round to the same number. */
    private static final double MIN_SD_PER_MEAN = 1e-12;

    public Gaussian {
        names = List.copyOf(names);
        means = List.copyOf(means);
        matrix = matrix.stream().map(List::copyOf).toList();
        if (!(weight > 0 && Double.isFinite(weight))) {
            throw new BadInputException(
                    "The weight of a Gaussian must be a number above 0, not " + Numbers.brief(weight, 6));
        }
        checkNames(names);
        checkNumbers(names, means, matrix);
        int[] offered = offered(means);
        double[][] covariance = new GaussianMatrix(names, matrix, fisher).covarianceOf(offered);
        for (int k = 0; k < offered.length; k++) {
            double sd = Math.sqrt(covariance[k][k]);
            if (!(Double.isFinite(sd) && sd > MIN_SD_PER_MEAN * Math.abs(means.get(offered[k])))) {
                throw new BadInputException(names.get(offered[k]) + " has an sd of " + Numbers.brief(sd, 3)
                        + ", which cannot be drawn beside its mean. Rescale it, or subtract the mean");
            }
        }
    }

    private static void checkNames(List<String> names) {
        if (names.isEmpty() || names.size() > MAX_NAMES) {
            throw new BadInputException("A Gaussian needs from 1 to " + MAX_NAMES + " names, not " + names.size());
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (name.isBlank() || !seen.add(name)) {
                throw new BadInputException("Each parameter of a Gaussian needs a name of its own, but "
                        + (name.isBlank() ? "one is blank" : "two are named " + name));
            }
        }
    }

    private static void checkNumbers(List<String> names, List<Double> means, List<List<Double>> matrix) {
        String given = "The Gaussian has " + Numbers.count(names.size(), "name") + ", but ";
        if (means.size() != names.size()) {
            throw new BadInputException(given + Numbers.count(means.size(), "mean"));
        }
        if (matrix.size() != names.size()) {
            throw new BadInputException(given + "its matrix has " + Numbers.count(matrix.size(), "row"));
        }
        for (int row = 0; row < names.size(); row++) {
            String name = names.get(row);
            if (matrix.get(row).size() != names.size()) {
                throw new BadInputException(given + "the row of " + name + " has "
                        + Numbers.count(matrix.get(row).size(), "number") + ". The matrix must be square");
            }
            if (!matrix.get(row).stream().allMatch(Double::isFinite)
                    || means.get(row).isInfinite()) {
                throw new BadInputException("The mean of " + name + " and its row of the matrix must be finite");
            }
        }
        if (offered(means).length == 0) {
            throw new BadInputException("A Gaussian needs a mean for at least one parameter");
        }
    }

    private static int[] offered(List<Double> means) {
        return IntStream.range(0, means.size())
                .filter(index -> !means.get(index).isNaN())
                .toArray();
    }

    /** Returns the names that have a mean. */
    public List<String> offered() {
        return IntStream.of(offered(means)).mapToObj(names::get).toList();
    }

    /** Returns the covariance of some offered parameters, with all others marginalised over. */
    public double[][] covarianceOf(List<String> wanted) {
        return new GaussianMatrix(names, matrix, fisher)
                .covarianceOf(wanted.stream().mapToInt(names::indexOf).toArray());
    }

    double[] meansOf(List<String> wanted) {
        return wanted.stream()
                .mapToDouble(name -> means.get(names.indexOf(name)))
                .toArray();
    }
}
