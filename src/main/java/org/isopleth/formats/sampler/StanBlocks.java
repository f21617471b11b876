package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.table.CommentLine;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/**
 * Marks Stan's transformed parameters and generated quantities as derived. The files list them after the parameters,
 * but do not say where they start.
 *
 * <p>The mass matrix has a row for each dimension that is sampled, so the parameters end where their dimensions add up
 * to that. Where they do not, the first variable that can only be generated is taken as the start.
 */
final class StanBlocks {
    private static final Pattern GENERATED =
            Pattern.compile("log_?lik\\w*|lprior|y_?(rep|pred|sim)\\w*|\\w+_(rep|ppc)");
    /** The files keep six figures by default. */
    private static final double ROUNDING = 1e-4;

    private static final int ROWS_COMPARED = 50;

    private StanBlocks() {}

    static List<ParsedColumn> withDerived(List<ParsedColumn> columns, List<CommentLine> comments) {
        Map<String, List<double[]>> variables = new LinkedHashMap<>();
        columns.stream()
                .filter(column -> column.role() == ColumnRole.PARAMETER)
                .forEach(column -> variables
                        .computeIfAbsent(variableOf(column), unused -> new ArrayList<>())
                        .add(column.values()));
        List<String> names = List.copyOf(variables.keySet());
        List<List<double[]>> elements = List.copyOf(variables.values());
        int sampled = sampledVariables(elements, dimensions(comments))
                .orElseGet(() -> IntStream.range(1, names.size())
                        .filter(index -> GENERATED.matcher(names.get(index)).matches())
                        .findFirst()
                        .orElse(names.size()));
        Set<String> derived = Set.copyOf(names.subList(sampled, names.size()));
        return columns.stream()
                .map(column -> derived.contains(variableOf(column)) ? column.described(Parameter::asDerived) : column)
                .toList();
    }

    private static String variableOf(ParsedColumn column) {
        int bracket = column.name().indexOf('[');
        return bracket < 0 ? column.name() : column.name().substring(0, bracket);
    }

    /** Returns the size of the mass matrix, or 0 if the file lacks it. */
    private static int dimensions(List<CommentLine> comments) {
        return IntStream.range(1, comments.size())
                .filter(index -> comments.get(index - 1).text().endsWith("lements of inverse mass matrix:"))
                .map(index -> comments.get(index).commas() + 1)
                .findFirst()
                .orElse(0);
    }

    private static OptionalInt sampledVariables(List<List<double[]>> variables, int dimensions) {
        int counted = 0;
        for (int index = 0; index < variables.size() && counted < dimensions; index++) {
            counted += dimensionsOf(variables.get(index));
            if (counted == dimensions) {
                return OptionalInt.of(index + 1);
            }
        }
        return OptionalInt.empty();
    }

    /**
     * Returns the dimensions in which a variable is sampled. Fixed and repeated elements of a matrix do not count. Each
     * simplex has one fewer, and so has each row of a correlation's Cholesky factor, and a vector that sums to zero.
     */
    private static int dimensionsOf(List<double[]> elements) {
        int rows = Math.min(ROWS_COMPARED, elements.get(0).length);
        int stride = elements.get(0).length / rows;
        Set<List<Double>> distinct = new HashSet<>();
        double[] sums = new double[rows];
        double[] squares = new double[rows];
        for (double[] element : elements) {
            List<Double> some = IntStream.range(0, rows)
                    .mapToObj(row -> element[row * stride])
                    .toList();
            if (some.stream().distinct().count() > 1 && distinct.add(some)) {
                Arrays.setAll(sums, row -> sums[row] + some.get(row));
                Arrays.setAll(squares, row -> squares[row] + some.get(row) * some.get(row));
            }
        }
        if (distinct.size() < 2) {
            return distinct.size();
        }
        if (isConstant(sums, Math.sqrt(squares[0]))) {
            return distinct.size() - Math.max(1, (int) Math.round(sums[0]));
        }
        boolean isTriangle = distinct.size() < elements.size() && isConstant(squares, squares[0]);
        return distinct.size() - (isTriangle ? (int) Math.round(squares[0]) : 0);
    }

    private static boolean isConstant(double[] values, double scale) {
        return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= ROUNDING * scale);
    }
}
