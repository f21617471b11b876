package org.isopleth.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Csv;
import org.isopleth.core.Numbers;
import org.isopleth.density.GridAxis;
import org.isopleth.latex.Label;
import org.isopleth.samples.WeightedValues;

/** The covariance and correlation matrices of some parameters. An entry that is undefined is NaN. */
public record Correlations(
        List<String> names, List<Label> labels, double[][] covariance, double[][] correlation, List<String> warnings) {

    /** Two parameters, by their indices in {@code names}, with their correlation. */
    public record Pair(int first, int second, double correlation) {}

    public static Correlations of(Posterior posterior, List<String> names) {
        List<String> distinct = names.stream().distinct().toList();
        List<Label> labels =
                distinct.stream().map(posterior::parameter).map(Label::of).toList();
        double[][] covariance = posterior.covariance(distinct);
        List<WeightedValues> columns = posterior
                .sampled()
                .map(run -> distinct.stream().map(run::column).toList())
                .orElse(List.of());
        double[][] correlation = new double[distinct.size()][distinct.size()];
        for (int i = 0; i < correlation.length; i++) {
            if (!(covariance[i][i] >= Double.MIN_NORMAL && Double.isFinite(covariance[i][i]))) {
                throw new BadInputException(
                        distinct.get(i) + " has a variance that is too large or too small to compute with; rescale it");
            }
            correlation[i][i] = 1;
            for (int j = 0; j < i; j++) {
                double scale = columns.isEmpty()
                        ? Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j])
                        : sdsOverSharedRows(columns.get(i), columns.get(j));
                correlation[i][j] = scale > 0 ? Math.max(-1, Math.min(1, covariance[i][j] / scale)) : Double.NaN;
                correlation[j][i] = correlation[i][j];
            }
        }
        return new Correlations(distinct, labels, covariance, correlation, wrapWarnings(posterior, distinct));
    }

    /**
     * Returns the product of the two sds over the rows that have both values, since the covariance is over those rows.
     */
    private static double sdsOverSharedRows(WeightedValues x, WeightedValues y) {
        if (x.missing() + y.missing() == 0) {
            return x.sd() * y.sd();
        }
        double[] weights = x.weightsSharedWith(y);
        return WeightedValues.of(x.values(), weights).sd()
                * WeightedValues.of(y.values(), weights).sd();
    }

    static List<String> wrapWarnings(Posterior posterior, List<String> names) {
        return names.stream()
                .filter(name -> posterior.parameter(name).periodic()
                        && posterior
                                .sampled()
                                .filter(run -> run.marginals().of(name).kind() == GridAxis.Kind.PERIODIC)
                                .isPresent())
                .map(name -> name + ": it wraps round its period, so its correlations depend on where that starts.")
                .toList();
    }

    /** Returns the most correlated pairs by absolute value, strongest first. */
    public List<Pair> strongest(int count) {
        List<Pair> pairs = new ArrayList<>();
        for (int first = 0; first < names.size(); first++) {
            for (int second = first + 1; second < names.size(); second++) {
                pairs.add(new Pair(first, second, correlation[first][second]));
            }
        }
        return pairs.stream()
                .filter(pair -> Double.isFinite(pair.correlation()))
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
                .limit(count)
                .toList();
    }

    /**
     * Returns the covariance as a {@code .covmat} file. Spaces separate the names in its header, so any in a name
     * become _.
     */
    public String covmat() {
        String header = names.stream()
                .map(name -> name.replaceAll("[\\s\\p{Cntrl}\"]", "_"))
                .collect(Collectors.joining(" ", "# ", "\n"));
        return header
                + Arrays.stream(covariance)
                        .map(row ->
                                Arrays.stream(row).mapToObj(Numbers::exact).collect(Collectors.joining(" ", "", "\n")))
                        .collect(Collectors.joining());
    }

    /** Returns the correlations as CSV, with the names along the top and down the side. */
    public String csv() {
        StringBuilder text = new StringBuilder(Csv.line(
                Stream.concat(Stream.of(""), names.stream()).map(Csv::text).toList()));
        for (int row = 0; row < names.size(); row++) {
            Stream<String> numbers = Arrays.stream(correlation[row]).mapToObj(Csv::number);
            text.append(Csv.line(
                    Stream.concat(Stream.of(Csv.text(names.get(row))), numbers).toList()));
        }
        return text.toString();
    }
}
