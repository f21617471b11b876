package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/** The rules for names and labels that hold in every format. */
public final class ParameterRules {
    private ParameterRules() {}

    /** Returns the name for an unnamed column at an index, which is counted from 0. */
    public static String defaultName(int index) {
        return "param" + (index + 1);
    }

    public static List<Parameter> unnamed(int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> Parameter.named(defaultName(index)))
                .toList();
    }

    /**
     * Returns a parameter with this name, or with the default name if it is blank. A name between dollar signs is also
     * its label.
     */
    public static Parameter named(String name, int index) {
        Parameter parameter = Parameter.named(name.isBlank() ? defaultName(index) : name);
        return name.startsWith("$") && name.endsWith("$") ? parameter.withLabel(label(name)) : parameter;
    }

    /** Returns a label without the dollar signs that mark maths. One that is escaped, or alone in plain text, is kept. */
    public static String label(String written) {
        boolean alone = written.matches("[^$\\\\^_{}]*+\\$[^$\\\\^_{}]*+");
        return (alone ? written : written.replaceAll("(?<!\\\\)\\$", "")).strip();
    }

    /**
     * Returns the parameter with these bounds. NaN means no bound, and bounds that leave an empty range are dropped.
     */
    public static Parameter bounded(Parameter parameter, double lower, double upper, boolean periodic) {
        double from = Double.isNaN(lower) ? Double.NEGATIVE_INFINITY : lower;
        double to = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
        Bounds bounds = from < to ? new Bounds(from, to) : Bounds.NONE;
        return parameter.withBounds(bounds, periodic && bounds.isClosed());
    }

    /**
     * Renames each later use of a name to the first of {@code x_2}, {@code x_3}, … that is free. Parameters go first.
     */
    static List<ParsedColumn> withUniqueNames(List<ParsedColumn> columns, String file, List<String> warnings) {
        Set<String> taken = columns.stream().map(ParsedColumn::name).collect(Collectors.toCollection(HashSet::new));
        Map<String, Integer> lastSuffix = new HashMap<>();
        List<ParsedColumn> unique = new ArrayList<>(columns);
        Comparator<Integer> parametersFirst =
                Comparator.comparing(index -> columns.get(index).role() != ColumnRole.PARAMETER);
        IntStream.range(0, columns.size()).boxed().sorted(parametersFirst).forEachOrdered(index -> {
            ParsedColumn column = columns.get(index);
            if (lastSuffix.putIfAbsent(column.name(), 1) != null) {
                String name = Stream.generate(
                                () -> column.name() + "_" + lastSuffix.merge(column.name(), 1, Integer::sum))
                        .filter(taken::add)
                        .findFirst()
                        .orElseThrow();
                unique.set(
                        index,
                        column.described(duplicate -> duplicate.renamed(name).withRenames(List.of())));
                if (column.role() == ColumnRole.PARAMETER) {
                    warnings.add(file + ": more than one column is named " + ReaderMessages.quote(column.name())
                            + ". The later one was renamed " + ReaderMessages.quote(name) + ".");
                }
            }
        });
        return unique;
    }

    /** Returns distinct names that a format can hold. Those that it can already hold stay as they are. */
    public static List<String> renamedFor(List<String> names, UnaryOperator<String> fitted, Consumer<String> warn) {
        Set<String> taken = new HashSet<>(names);
        List<String> written = new ArrayList<>();
        for (String name : names) {
            String fit = fitted.apply(name);
            String free = fit;
            for (int suffix = 2; !fit.equals(name) && !taken.add(free); suffix++) {
                free = fit + "_" + suffix;
            }
            if (!free.equals(name)) {
                warn.accept(ReaderMessages.quote(name) + " is written as " + ReaderMessages.quote(free)
                        + ", to suit the format.");
            }
            written.add(free);
        }
        return written;
    }
}
