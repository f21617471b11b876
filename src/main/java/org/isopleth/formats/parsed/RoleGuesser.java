package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.ColumnRole;

/** Finds the bookkeeping among columns that only their names describe. A name counts only if the values bear it out. */
public record RoleGuesser(String file, ReadingCorrections corrections, List<String> warnings) {
    /** How well weights must agree with log-weights, both having been rounded for printing. */
    private static final double WEIGHT_TOLERANCE = 1e-3;

    /** Fewer negative weights than this are damage to be reported, and not a parameter. */
    private static final int MIN_NEGATIVE = 10;

    public ColumnRole byName(String name) {
        return corrections.applyTo(name, ColumnNames.roleOf(name));
    }

    public ColumnRole byValues(String name, double[] values) {
        ColumnRole role = byName(name);
        if (corrections.roleOf(name).isPresent()) {
            return role;
        }
        if (role == ColumnRole.WEIGHT
                && Arrays.stream(values).filter(value -> value < 0).count()
                        >= Math.max(MIN_NEGATIVE, values.length / 100)) {
            warnings.add(file + ": the column " + ReaderMessages.quote(name)
                    + " is often negative, so it was taken as a" + " parameter. If it holds the logarithms of weights, "
                    + howToMake(name, ColumnRole.LOG_WEIGHT));
            return ColumnRole.PARAMETER;
        }
        boolean counts = role == ColumnRole.CHAIN || ColumnNames.isCounter(name);
        return counts && Arrays.stream(values).anyMatch(value -> Math.abs(value - Math.rint(value)) > 0)
                ? ColumnRole.PARAMETER
                : role;
    }

    /** Keeps one column for each purpose, and warns of each guess that the user has not confirmed. */
    public List<ParsedColumn> settle(List<ParsedColumn> columns) {
        List<ParsedColumn> settled = new ArrayList<>();
        Map<ColumnRole, ParsedColumn> byPurpose = new EnumMap<>(ColumnRole.class);
        for (ParsedColumn column : columns) {
            ColumnRole purpose = column.role().isWeight() ? ColumnRole.WEIGHT : column.role();
            boolean isShared =
                    purpose == ColumnRole.PARAMETER || purpose == ColumnRole.CHAIN || purpose == ColumnRole.UNUSED;
            ParsedColumn earlier = isShared || isConfirmed(column) ? null : byPurpose.putIfAbsent(purpose, column);
            if (earlier != null && !agree(earlier, column)) {
                throw new BadInputException(file + ": the columns " + ReaderMessages.quote(earlier.name()) + " and "
                        + ReaderMessages.quote(column.name())
                        + " are named for the same purpose, but disagree. Remove or"
                        + " rename the one that should not be used.");
            }
            settled.add(earlier == null ? column : column.as(ColumnRole.UNUSED));
        }
        boolean isWeighted = settled.stream().anyMatch(column -> column.role().isWeight());
        settled.stream().filter(column -> !isConfirmed(column)).forEach(column -> warnOfGuess(column, isWeighted));
        return settled;
    }

    private boolean isConfirmed(ParsedColumn column) {
        return corrections.roleOf(column.name()).isPresent();
    }

    private static boolean agree(ParsedColumn first, ParsedColumn second) {
        if (first.role() == second.role()) {
            return Arrays.equals(first.values(), second.values());
        }
        double[] plain = (first.role() == ColumnRole.WEIGHT ? first : second).values();
        double[] relative = WeightRules.fromLogs((first.role() == ColumnRole.WEIGHT ? second : first).values());
        double largest = Arrays.stream(plain).max().orElse(0);
        return IntStream.range(0, plain.length)
                .allMatch(row -> Math.abs(plain[row] / largest - relative[row]) <= WEIGHT_TOLERANCE);
    }

    private void warnOfGuess(ParsedColumn column, boolean isWeighted) {
        String taken = file + ": the column " + ReaderMessages.quote(column.name()) + " was taken as ";
        String ifParameter = " If it is a parameter, " + howToMake(column.name(), ColumnRole.PARAMETER);
        if (column.role().isWeight()) {
            warnings.add(taken + "the " + (column.role() == ColumnRole.WEIGHT ? "" : "logarithm of the ")
                    + "weight of each row." + ifParameter);
        } else if (column.role() == ColumnRole.LOG_LIKELIHOOD && column.name().length() <= "log_L".length()) {
            warnings.add(taken + "the log-likelihood." + ifParameter); // It could be a luminosity.
        } else if (!isWeighted && column.role() == ColumnRole.PARAMETER && ColumnNames.mayBeLogWeights(column.name())) {
            warnings.add(taken + "a parameter. If it holds the logarithms of weights, "
                    + howToMake(column.name(), ColumnRole.LOG_WEIGHT));
        } else if (!isWeighted
                && column.role() == ColumnRole.PARAMETER
                && ColumnNames.mayBeWeights(column.name())
                && Arrays.stream(column.values()).allMatch(WeightRules::isValid)) {
            warnings.add(taken + "a parameter. If it holds weights, " + howToMake(column.name(), ColumnRole.WEIGHT));
        }
    }

    private static String howToMake(String column, ColumnRole role) {
        return ReaderMessages.howToCorrect(ReadingCorrections.columnKey(column) + "=" + role.id());
    }
}
