package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.samples.BadInputException;
import org.jspecify.annotations.Nullable;

/** Sorts the columns of a plain table into parameters and bookkeeping. A name counts only if the values bear it out. */
final class TableColumns {
    /** How well weights must agree with log-weights, both having been rounded for printing. */
    private static final double WEIGHT_TOLERANCE = 1e-3;

    private final String file;
    private final List<String> warnings;
    private final Map<ColumnRole, List<TableColumn>> byRole = new EnumMap<>(ColumnRole.class);
    private final int rows;

    TableColumns(String file, List<TableColumn> columns, List<String> warnings) {
        this.file = file;
        this.warnings = warnings;
        rows = columns.get(0).values().length;
        for (TableColumn column : columns) {
            ColumnRole role = column.role();
            boolean counts = role == ColumnRole.CHAIN || role == ColumnRole.COUNTER;
            if (column.isText() && !counts) {
                warnings.add(column.skippedAsText(file));
            } else if (!column.isBlank() || !column.name().isEmpty()) {
                boolean belied = counts && !column.isText() && !column.isWholeNumbers();
                byRole.computeIfAbsent(belied ? ColumnRole.PARAMETER : role, key -> new ArrayList<>())
                        .add(column);
            }
        }
    }

    List<TableColumn> all(ColumnRole role) {
        return byRole.getOrDefault(role, List.of());
    }

    private @Nullable TableColumn only(ColumnRole role) {
        List<TableColumn> found = all(role);
        if (found.size() > 1
                && !found.stream()
                        .allMatch(column ->
                                Arrays.equals(column.values(), found.get(0).values()))) {
            throw rivals(found.get(0), found.get(found.size() - 1));
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private BadInputException rivals(TableColumn first, TableColumn second) {
        return new BadInputException(
                file + ": the columns " + Messages.quote(first.name()) + " and " + Messages.quote(second.name())
                        + " are named for the same purpose, but disagree. Remove or rename the one that should not be used.");
    }

    double[] weights() {
        TableColumn plain = only(ColumnRole.WEIGHT);
        TableColumn logs = only(ColumnRole.LOG_WEIGHT);
        TableColumn used = logs == null ? plain : logs;
        if (used == null) {
            double[] ones = new double[rows];
            Arrays.fill(ones, 1);
            return ones;
        }
        double[] weights = logs == null ? used.values() : Weights.fromLogs(logs.values());
        Weights.requireSome(weights, file);
        if (plain != null && logs != null && !areProportional(plain.values(), weights)) {
            throw rivals(plain, logs);
        }
        warnings.add(file + ": the column " + Messages.quote(used.name()) + " was taken as the "
                + (logs == null ? "" : "logarithm of the ") + "weight of each row. If it is a parameter, rename it.");
        return weights;
    }

    private static boolean areProportional(double[] weights, double[] relative) {
        double largest = Arrays.stream(weights).max().orElse(0);
        return IntStream.range(0, weights.length)
                .allMatch(row -> Math.abs(weights[row] / largest - relative[row]) <= WEIGHT_TOLERANCE);
    }

    /** From the posterior if there is one, else from the likelihood and any prior. */
    double @Nullable [] minusLogPosterior() {
        for (TableColumn likelihood : all(ColumnRole.LOG_LIKELIHOOD)) {
            if (likelihood.name().length() <= "log_L".length()) { // It could be a luminosity.
                warnings.add(file + ": the column " + Messages.quote(likelihood.name())
                        + " was taken as the log-likelihood. If it is a parameter, rename it.");
            }
        }
        TableColumn negated = only(ColumnRole.MINUS_LOG_POSTERIOR);
        if (negated != null) {
            return negated.values();
        }
        TableColumn posterior = only(ColumnRole.LOG_POSTERIOR);
        TableColumn main = posterior == null ? only(ColumnRole.LOG_LIKELIHOOD) : posterior;
        if (main == null) {
            return null;
        }
        TableColumn prior = posterior == null ? only(ColumnRole.LOG_PRIOR) : null;
        double[] values = new double[rows];
        Arrays.setAll(values, row -> -main.values()[row] - (prior == null ? 0 : prior.values()[row]));
        return values;
    }
}
