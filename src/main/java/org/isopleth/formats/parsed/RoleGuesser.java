package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
        for (ParsedColumn column : withSamplerRecords(columns)) {
            ColumnRole purpose = purposeOf(column.role());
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
        settled.stream().filter(column -> !isConfirmed(column)).forEach(this::warnOfGuess);
        return settled;
    }

    /** Marks the columns that are a particular sampler's records. One gives way to any other column that has its purpose. */
    private List<ParsedColumn> withSamplerRecords(List<ParsedColumn> columns) {
        Map<String, ColumnRole> inCompany = SamplerColumns.beside(columns.stream()
                .map(column -> ColumnNames.spelling(column.name()))
                .toList());
        Set<ColumnRole> taken = EnumSet.noneOf(ColumnRole.class);
        columns.stream().filter(column -> !mayBeRecord(column)).forEach(column -> taken.add(purposeOf(column.role())));
        List<ParsedColumn> marked = new ArrayList<>();
        for (ParsedColumn column : columns) {
            ColumnRole role = inCompany.getOrDefault(
                    ColumnNames.spelling(column.name()),
                    isLogPosterior(column, columns) ? ColumnRole.LOG_POSTERIOR : column.role());
            marked.add(
                    !mayBeRecord(column) || role == ColumnRole.PARAMETER
                            ? column
                            : column.asBookkeeping(taken.add(purposeOf(role)) ? role : ColumnRole.UNUSED));
        }
        return marked;
    }

    /** Returns false for a column whose role is settled by the user, by a general name, or because it holds text. */
    private boolean mayBeRecord(ParsedColumn column) {
        return !isConfirmed(column)
                && ColumnNames.generalRoleOf(column.name()) == ColumnRole.PARAMETER
                && column.role() == byName(column.name());
    }

    private static boolean isLogPosterior(ParsedColumn column, List<ParsedColumn> columns) {
        return ColumnNames.mayBeLogPosterior(column.name())
                && FitColumns.hasWrongSign(
                        column.values(),
                        columns.stream()
                                .filter(other -> other != column && other.role() == ColumnRole.PARAMETER)
                                .map(ParsedColumn::values)
                                .toList());
    }

    private static ColumnRole purposeOf(ColumnRole role) {
        return role.isWeight() ? ColumnRole.WEIGHT : role;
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

    private void warnOfGuess(ParsedColumn column) {
        String taken = file + ": the column " + ReaderMessages.quote(column.name()) + " was taken as ";
        String ifParameter = " If it is a parameter, " + howToMake(column.name(), ColumnRole.PARAMETER);
        if (column.role().isWeight()) {
            warnings.add(taken + "the " + (column.role() == ColumnRole.WEIGHT ? "" : "logarithm of the ")
                    + "weight of each row." + ifParameter);
        } else if (column.role() == ColumnRole.LOG_LIKELIHOOD && column.name().length() <= "log_L".length()) {
            warnings.add(taken + "the log-likelihood." + ifParameter); // It could be a luminosity.
        }
    }

    static String howToMake(String column, ColumnRole role) {
        return ReaderMessages.howToCorrect(ReadingCorrections.columnKey(column) + "=" + role.id());
    }
}
