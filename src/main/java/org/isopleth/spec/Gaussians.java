package org.isopleth.spec;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.MatrixFile;
import org.isopleth.summary.gaussian.Gaussian;

/** Makes Gaussians from what users give: means by name, and a matrix. */
public final class Gaussians {
    private Gaussians() {}

    /**
     * Makes a Gaussian. A matrix without names is in the order of the means. A parameter without a mean is marginalised
     * over.
     */
    public static Gaussian of(double weight, Map<String, Double> means, MatrixFile matrix, boolean fisher) {
        if (means.isEmpty()) {
            throw new BadInputException("A Gaussian needs the mean of at least one parameter");
        }
        List<String> names = matrix.names().isEmpty() ? List.copyOf(means.keySet()) : matrix.names();
        for (String name : means.keySet()) {
            if (!names.contains(name)) {
                throw new BadInputException(
                        "There is a mean for " + name + ", but the matrix has only " + String.join(", ", names));
            }
        }
        return new Gaussian(
                weight,
                names,
                names.stream().map(name -> means.getOrDefault(name, Double.NaN)).toList(),
                matrix.rows(),
                fisher);
    }

    /** Parses typed means and a matrix. With no matrix, each mean must have a standard deviation. */
    public static Gaussian typed(double weight, String means, String matrix, boolean fisher) {
        TypedValues typed = TypedValues.parse(means);
        if (!matrix.isBlank() && typed.sigmas().isEmpty()) {
            return of(
                    weight,
                    typed.values(),
                    MatrixFile.parse(matrix.getBytes(StandardCharsets.UTF_8), "The matrix"),
                    fisher);
        }
        List<Double> sigmas = List.copyOf(typed.sigmas().values());
        if (!matrix.isBlank() || sigmas.size() < typed.values().size() || Collections.min(sigmas) <= 0) {
            throw new BadInputException(
                    "Give either a matrix, or a standard deviation with every mean, as in H0 = 73 +- 1.");
        }
        List<List<Double>> diagonal = IntStream.range(0, sigmas.size())
                .mapToObj(row -> IntStream.range(0, sigmas.size())
                        .mapToObj(k -> k == row
                                ? BigDecimal.valueOf(sigmas.get(k)).pow(2).doubleValue()
                                : 0)
                        .toList())
                .toList();
        return of(weight, typed.values(), new MatrixFile(List.of(), diagonal), false);
    }

    /** Returns the matrix as the text of a {@code .covmat} file. */
    public static String textOf(MatrixFile matrix) {
        return (matrix.names().isEmpty() ? "" : "# " + String.join(" ", matrix.names()) + "\n")
                + matrix.rows().stream()
                        .map(row -> row.stream().map(Numbers::exact).collect(Collectors.joining(" ")))
                        .collect(Collectors.joining("\n"));
    }

    public static Map<String, Double> meansOf(Gaussian gaussian) {
        Map<String, Double> means = new LinkedHashMap<>();
        for (int k = 0; k < gaussian.names().size(); k++) {
            means.put(gaussian.names().get(k), gaussian.means().get(k));
        }
        means.values().removeIf(mean -> mean.isNaN());
        return means;
    }
}
