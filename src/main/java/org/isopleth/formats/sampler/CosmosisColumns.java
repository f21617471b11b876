package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.isopleth.core.Numbers;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/** The roles of the columns that CosmoSIS writes. A parameter is named {@code section--name}, and all else is the sampler's. */
final class CosmosisColumns {
    private CosmosisColumns() {}

    static ColumnRole roleOf(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "weight", "old_weight" -> ColumnRole.WEIGHT;
            case "post" -> ColumnRole.LOG_POSTERIOR;
            case "like" -> ColumnRole.LOG_LIKELIHOOD;
            case "prior" -> ColumnRole.LOG_PRIOR;
            default -> name.contains("--") ? ColumnRole.PARAMETER : ColumnRole.UNUSED;
        };
    }

    /** Marks the columns of log-weights. A log-weight is NaN where the pipeline failed, and CosmoSIS gives such a row no weight. */
    static List<ParsedColumn> withLogWeights(List<ParsedColumn> read, String source, List<String> warnings) {
        boolean hasFinalWeight = read.stream().anyMatch(column -> column.name().equalsIgnoreCase("weight"));
        List<ParsedColumn> columns = new ArrayList<>();
        for (ParsedColumn column : read) {
            if (hasFinalWeight || !isLogWeight(column.name())) {
                boolean isSuperseded = hasFinalWeight && column.name().equalsIgnoreCase("old_weight");
                columns.add(isSuperseded ? column.as(ColumnRole.UNUSED) : column);
                continue;
            }
            long failed = Arrays.stream(column.values()).filter(Double::isNaN).count();
            if (failed > 0) {
                warnings.add(source + ": " + column.name() + " is NaN in " + Numbers.count(failed, "row")
                        + ", which were given no weight.");
            }
            columns.add(withoutNaN(column).as(ColumnRole.LOG_WEIGHT));
        }
        return columns;
    }

    private static boolean isLogWeight(String name) {
        return name.matches("(?i)(old_)?log_weight");
    }

    private static ParsedColumn withoutNaN(ParsedColumn column) {
        double[] logs = column.values();
        Arrays.setAll(logs, row -> Double.isNaN(logs[row]) ? Double.NEGATIVE_INFINITY : logs[row]);
        return column;
    }

    /**
     * Returns whether CosmoSIS itself wrote a chain in CosmoMC's format. It lists its prior last and gives no labels. A
     * program that converts its chains for GetDist changes the sign, and keeps neither habit as a rule.
     */
    static boolean areInCosmomcFormat(List<Parameter> parameters) {
        return parameters.get(0).name().contains("--")
                && parameters.get(parameters.size() - 1).name().equals("prior")
                && parameters.stream().allMatch(parameter -> parameter.label().isEmpty());
    }

    /** Gives the sampler's columns their roles in such a chain, whose first two columns have theirs already. */
    static List<ParsedColumn> ofCosmomcFormat(List<ParsedColumn> columns) {
        return columns.stream()
                .map(column -> {
                    if (column.role() != ColumnRole.PARAMETER || column.name().contains("--")) {
                        boolean isDerived = column.name().equals(column.name().toUpperCase(Locale.ROOT));
                        return isDerived ? column.described(Parameter::asDerived) : column;
                    }
                    return isLogWeight(column.name())
                            ? withoutNaN(column).asBookkeeping(ColumnRole.LOG_WEIGHT)
                            : column.asBookkeeping(roleOf(column.name()));
                })
                .toList();
    }
}
