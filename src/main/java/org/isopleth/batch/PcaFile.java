package org.isopleth.batch;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.PrincipalAxes;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.IniFile;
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

    /** Returns the text, or empty unless the keys ask for it. */
    static Optional<String> of(IniKeys keys, Analysis analysis) {
        if (keys.integer("PCA_num").orElse(0) <= 0) {
            return Optional.empty();
        }
        IniFile.Entry count = keys.take("PCA_num").orElseThrow();
        IniFile.Entry listed = keys.take("PCA_params").orElseThrow(() -> count.error("PCA_params is missing."));
        List<String> names = listed.value().equalsIgnoreCase("all")
                ? analysis.parameters().stream()
                        .map(Parameter::name)
                        .limit(IniKeys.integer(count, count.value()))
                        .toList()
                : IniKeys.parameters(listed, analysis);
        String maps = keys.text("PCA_func").orElse("N".repeat(names.size())).toUpperCase(Locale.ROOT);
        if (names.size() < 2 || !maps.matches("[NLM]{" + names.size() + "}")) {
            throw listed.error("PCA_params needs two or more parameters, and PCA_func one of N, L and M for each.");
        }
        Optional<IniFile.Entry> unit =
                keys.take("PCA_normparam").filter(entry -> !entry.value().equals("0"));
        if (unit.isPresent() && !names.contains(unit.get().value())) {
            throw unit.get().error("PCA_normparam must be one of PCA_params.");
        }
        return Optional.of(new PcaFile(analysis, names, maps)
                .write(unit.map(entry -> names.indexOf(entry.value())).orElse(-1)));
    }

    private WeightedValues mapped(int index, double[] weights) {
        double[] raw = analysis.column(names.get(index)).values();
        double[] values = new double[raw.length];
        double sign = maps.charAt(index) == 'M' ? -1 : 1;
        Arrays.setAll(values, row -> weights[row] == 0 ? 0 : isLinear(index) ? raw[row] : Math.log(sign * raw[row]));
        WeightedValues column = WeightedValues.of(values, weights);
        if (!(column.sd() > 0)) {
            throw new BadInputException("PCA_func has " + maps.charAt(index) + " for " + names.get(index)
                    + ", but it has values of the wrong sign for that, or does not vary where the others have values.");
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
     * Writes one component, and returns its values: the product of its powers if all are logarithms, and else the sum
     * of its terms.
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
        double[] sums = new double[columns.get(0).rows()];
        each(i -> {
            double share = direction[i] / direction[lead] * axes.sd(lead);
            double factor = share / axes.sd(i);
            text.append("[" + decimal(share) + "]  (" + label(i)
                    + (isLinear(i)
                            ? (axes.mean(i) < 0 ? "+" : "-") + decimal(Math.abs(axes.mean(i))) + ")/"
                                    + decimal(1 / factor)
                            : "/" + decimal(Math.exp(axes.mean(i))) + ")^{" + decimal(factor) + "}")
                    + "\n");
            Arrays.setAll(sums, row -> sums[row] + share * columns.get(i).standardised(row));
        });
        double[] weights = columns.get(0).weights();
        Arrays.setAll(sums, row -> weights[row] == 0 ? 0 : maps.contains("N") ? sums[row] : Math.exp(sums[row]));
        WeightedValues values = columns.get(0).withValues(sums);
        text.append(FieldFormats.format("          = %f +- ", values.mean()) + decimal(values.sd()) + "\n\n");
        return values;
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
