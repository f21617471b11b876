package org.isopleth.batch;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.PrincipalAxes;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.samples.Covariance;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/** Writes the text of {@code .PCA}. Each parameter is taken as it is (N), as ln x (L) or as ln(−x) (M). */
final class PcaFile {
    private final Analysis analysis;
    private final List<String> names;
    private final String maps;
    private final List<WeightedValues> columns;
    private final PrincipalAxes axes;
    private final List<PrincipalAxes.Direction> directions;
    private final StringBuilder text = new StringBuilder();

    private PcaFile(Analysis analysis, List<String> names, String maps) {
        this.analysis = analysis;
        this.names = names;
        this.maps = maps;
        double[] weights = PrincipalAxes.sharedWeights(analysis, names);
        columns = IntStream.range(0, names.size())
                .mapToObj(index -> mapped(index, weights))
                .toList();
        axes = PrincipalAxes.ofColumns(columns, false);
        directions = axes.directions();
    }

    static String of(PcaRequest request, Analysis analysis) {
        return new PcaFile(analysis, request.names(), request.maps()).write(request.unit());
    }

    private WeightedValues mapped(int index, double[] weights) {
        double[] raw = analysis.column(names.get(index)).values();
        double[] values = new double[raw.length];
        double sign = maps.charAt(index) == 'M' ? -1 : 1;
        Arrays.setAll(values, row -> weights[row] == 0 ? 0 : isLinear(index) ? raw[row] : Math.log(sign * raw[row]));
        WeightedValues column = WeightedValues.of(values, weights);
        if (!(column.sd() > 0)) {
            throw new BadInputException("PCA_func has " + maps.charAt(index) + " for " + names.get(index)
                    + ", but it has values of the wrong sign for that, or does not vary where the others have values");
        }
        return column;
    }

    private boolean isLinear(int index) {
        return maps.charAt(index) == 'N';
    }

    private String label(int index) {
        return (maps.charAt(index) == 'M' ? "-" : "") + FieldFormats.label(analysis.parameter(names.get(index)));
    }

    private int numberOf(int index) {
        return analysis.parameters().indexOf(analysis.parameter(names.get(index))) + 1;
    }

    private void line(String start, String pattern, IntToDoubleFunction value, String end) {
        text.append(start);
        IntStream.range(0, names.size())
                .forEach(k -> text.append(FieldFormats.format(pattern, value.applyAsDouble(k))));
        text.append(end + "\n");
    }

    private void each(IntConsumer write) {
        IntStream.range(0, names.size()).forEach(write);
    }

    /**
     * Returns the whole text.
     *
     * @param unit the parameter whose exponent is 1; if negative, the one that leads each component
     */
    private String write(int unit) {
        text.append("PCA for parameters:\n");
        each(i -> text.append(
                FieldFormats.format("%10d :", numberOf(i)) + (isLinear(i) ? label(i) : "ln(" + label(i) + ")") + "\n"));
        text.append("\nCorrelation matrix for reduced parameters\n");
        each(i -> line(
                FieldFormats.format("%12s :", GetDistWriter.fieldName(names.get(i))),
                " %7.4f",
                j -> correlation(columns.get(i), columns.get(j)),
                ""));
        text.append("\ne-values of correlation matrix\n");
        each(k -> text.append(
                FieldFormats.format("PC%2d: %8.4f\n", k + 1, directions.get(k).eigenvalue())));
        text.append("\ne-vectors\n");
        each(i -> line(
                FieldFormats.format("%3d:", numberOf(i)),
                " %7.4f",
                k -> directions.get(k).direction()[i],
                ""));
        text.append("\nPrincipal components\n");
        List<WeightedValues> components = IntStream.range(0, names.size())
                .mapToObj(k -> component(k, unit))
                .toList();
        text.append("Correlations of principal components\n");
        line("", "%8.0f", k -> k + 1, "");
        each(i -> line(
                FieldFormats.format("PC%2d", i + 1),
                "%8.3f",
                k -> correlation(components.get(i), components.get(k)),
                ""));
        List<Parameter> all = analysis.parameters();
        for (int index = 0; index < all.size(); index++) {
            WeightedValues column = analysis.column(all.get(index).name());
            line(
                    FieldFormats.format("%4d", index + 1),
                    "%8.3f",
                    k -> correlation(column, components.get(k)),
                    "   (" + FieldFormats.label(all.get(index)) + ")");
        }
        return text.toString();
    }

    /**
     * Writes one component, and returns its values: the sum of its terms if no parameter is a logarithm, and else the exponential of that sum.
     */
    private WeightedValues component(int k, int unit) {
        double[] direction = directions.get(k).direction();
        int lead = unit >= 0 && direction[unit] != 0
                ? unit
                : Collections.max(
                        IntStream.range(0, names.size()).boxed().toList(),
                        Comparator.comparing(i -> Math.abs(direction[i])));
        text.append(FieldFormats.format(
                "PC%d (e-value: %f)\n", k + 1, directions.get(k).eigenvalue()));
        boolean isSum = maps.matches("N+");
        double[] sums = new double[columns.get(0).rows()];
        each(i -> {
            double share = direction[i] / direction[lead] * axes.sd(lead);
            double factor = share / axes.sd(i);
            text.append("[" + decimal(share) + "]  " + term(i, factor, isSum) + "\n");
            Arrays.setAll(sums, row -> sums[row] + share * columns.get(i).standardised(row));
        });
        double[] weights = columns.get(0).weights();
        Arrays.setAll(sums, row -> weights[row] == 0 ? 0 : isSum ? sums[row] : Math.exp(sums[row]));
        WeightedValues values = columns.get(0).withValues(sums);
        text.append(FieldFormats.format("          = %f +- ", values.mean()) + decimal(values.sd()) + "\n\n");
        return values;
    }

    private String term(int index, double factor, boolean isSum) {
        double mean = axes.mean(index);
        if (!isLinear(index)) {
            return "(" + label(index) + "/" + decimal(Math.exp(mean)) + ")^{" + decimal(factor) + "}";
        }
        String linear =
                "(" + label(index) + (mean < 0 ? "+" : "-") + decimal(Math.abs(mean)) + ")/" + decimal(1 / factor);
        return isSum ? linear : "exp(" + linear + ")";
    }

    /** Formats a number with six decimals, unless they would leave fewer than three figures. */
    private static String decimal(double value) {
        return FieldFormats.format(value == 0 || Math.abs(value) >= 1e-4 ? "%f" : "%.6e", value);
    }

    private static double correlation(WeightedValues x, WeightedValues y) {
        double[] weights = x.weightsSharedWith(y);
        WeightedValues first = WeightedValues.of(x.values(), weights);
        WeightedValues second = WeightedValues.of(y.values(), weights);
        return Covariance.of(List.of(first, second))[0][1] / first.sd() / second.sd();
    }
}
