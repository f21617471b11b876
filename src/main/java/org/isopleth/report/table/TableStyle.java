package org.isopleth.report.table;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a table of limits is laid out, and what it has beside its limits.
 *
 * @param parameters by name, for those that have choices of their own
 */
public record TableStyle(Layout layout, Levels levels, Set<Part> parts, Map<String, ParameterStyle> parameters) {
    public static final TableStyle PLAIN = new TableStyle(Layout.AUTO, Levels.ALL, Set.of(), Map.of());

    public TableStyle {
        parts = Set.copyOf(parts);
        parameters = Map.copyOf(parameters);
    }

    /** What has a row. */
    public enum Layout {
        /** Parameters, unless the table is a list of many grouped or published results on a few parameters. */
        AUTO,
        PARAMETERS,
        RUNS
    }

    /** The levels at which a parameter is printed, unless it has one of its own. */
    public enum Levels {
        ALL,
        FIRST,
        /** The second level if the limit there has one tail, and else the first. */
        MIXED
    }

    /** What a table has only on request. */
    public enum Part {
        /** The mean and standard deviation of each parameter. */
        MOMENTS(true),
        /** R-hat and the bulk and tail ESS of each parameter. */
        DIAGNOSTICS(true),
        EVIDENCE(true),
        CHI_SQUARED(true),
        /** The worst R-hat and ESS of each run. */
        CONVERGENCE(true),
        DERIVED_APART(false),
        BOOKTABS(false),
        LONGTABLE(false);

        private final boolean isStatistic;

        Part(boolean isStatistic) {
            this.isStatistic = isStatistic;
        }
    }

    /**
     * The choices for one parameter.
     *
     * @param power of the ten by which its values are multiplied
     * @param unit empty for none; so is the heading of its section
     */
    public record ParameterStyle(OptionalDouble level, int power, String unit, String section) {
        public static final ParameterStyle PLAIN = new ParameterStyle(OptionalDouble.empty(), 0, "", "");
    }

    public boolean has(Part part) {
        return parts.contains(part);
    }

    ParameterStyle of(String name) {
        return parameters.getOrDefault(name, ParameterStyle.PLAIN);
    }

    /** Returns whether each parameter has one limit. A level that is chosen for any of them implies that. */
    boolean hasOneLevel() {
        return levels != Levels.ALL
                || parameters.values().stream().anyMatch(each -> each.level().isPresent());
    }

    public TableStyle withoutStatistics() {
        return new TableStyle(
                layout,
                levels,
                parts.stream().filter(part -> !part.isStatistic).collect(Collectors.toSet()),
                parameters);
    }
}
