package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DuplicateRows;

/** The columns of a run with its rows gathered by chain, from which the rows that must not count are taken out. */
final class ChainRows {
    private final String source;
    private final List<ParsedColumn> columns;
    private final ReadingRemarks remarks;
    private final List<String> warnings;
    private final BitSet droppedChains = new BitSet();

    /** The first row of each chain, and then the number of rows. */
    private int[] starts;

    /** Takes over a list of columns, and changes it in place. */
    ChainRows(String source, List<ParsedColumn> columns, int[] lengths, ReadingRemarks remarks, List<String> warnings) {
        this.source = source;
        this.columns = columns;
        this.remarks = remarks;
        this.warnings = warnings;
        starts = new int[lengths.length + 1];
        for (int chain = 0; chain < lengths.length; chain++) {
            starts[chain + 1] = starts[chain] + lengths[chain];
        }
    }

    int[] lengths() {
        return IntStream.range(1, starts.length)
                .map(chain -> starts[chain] - starts[chain - 1])
                .toArray();
    }

    /** Returns whether the chain at this place, before any were dropped, is left. */
    boolean hasChain(int index) {
        return !droppedChains.get(index);
    }

    private List<double[]> parameters() {
        return columns.stream()
                .filter(column -> column.role() == ColumnRole.PARAMETER)
                .map(ParsedColumn::values)
                .toList();
    }

    private Optional<ParsedColumn> counter(Predicate<String> hasName) {
        return columns.stream()
                .filter(column -> column.role() == ColumnRole.UNUSED && hasName.test(column.name()))
                .findFirst();
    }

    /** Splits a file in which the counter of steps starts again into its chains. */
    void splitJoinedChains() {
        counter(ColumnNames::countsSteps)
                .or(() -> counter(ColumnNames::isCounter))
                .ifPresent(counter -> {
                    int[] split = RepeatedRows.startsOfJoinedChains(counter.values(), starts);
                    if (split.length > starts.length) {
                        warn(ReaderMessages.quote(counter.name()) + " starts again, so the rows were taken as "
                                + Numbers.count(split.length - 1L, "chain") + ". If they are one, "
                                + ReaderMessages.howToCorrect("chains=1"));
                        starts = split;
                    }
                });
    }

    /** Splits a file in which ln P plunges and climbs again into its chains, so that each loses its own burn-in. */
    void splitRestartedChains(double[] minusLogPosterior) {
        int[] split = RestartedChains.starts(minusLogPosterior, starts);
        if (split.length > starts.length) {
            warn("ln P falls sharply and rises again, as it does where a new chain or walker starts. So the rows"
                    + " were taken as "
                    + Numbers.count(split.length - 1L, "chain") + ". If that is wrong, "
                    + ReaderMessages.howToCorrect("chains=1"));
            starts = split;
        }
    }

    /** Drops the rows that a restart has copied, or that a resumed run has replaced. */
    void dropRepeatedRows() {
        drop(
                RepeatedRows.copies(parameters(), starts),
                "they are copies of the start of a chain, as a restart writes them");
        counter(ColumnNames::countsSteps)
                .ifPresent(counter -> drop(
                        RepeatedRows.replaced(counter.values(), starts),
                        ReaderMessages.quote(counter.name())
                                + " goes back after them, as it does when a run resumes from a checkpoint"));
    }

    /** Takes as bookkeeping the columns that behave so, unless the user has called them parameters or no other would be left. */
    void findBookkeeping(ReadingCorrections corrections) {
        if (ColumnBehaviour.areGrid(parameters())) {
            return; // The axes of a grid count too.
        }
        Map<Integer, String> found = new TreeMap<>();

        for (int index = 0; index < columns.size(); index++) {
            ParsedColumn column = columns.get(index);
            int place = index;
            if (column.role() == ColumnRole.PARAMETER
                    && corrections.roleOf(column.name()).isEmpty()
                    && column.parameter().bounds().equals(Bounds.NONE)) {
                ColumnBehaviour.whyBookkeeping(column.values(), starts).ifPresent(why -> found.put(place, why));
            }
        }
        if (found.size() < parameters().size()) {
            found.forEach((index, why) -> {
                String name = columns.get(index).name();
                columns.set(index, columns.get(index).asBookkeeping(ColumnRole.UNUSED));
                warnings.add(source + ": the column " + ReaderMessages.quote(name) + " " + why
                        + ", so it was taken as bookkeeping." + " If it is a parameter, it has not been sampled well: "
                        + RoleGuesser.howToMake(name, ColumnRole.PARAMETER));
            });
        }
    }

    /** Stops using weights by which the rows have already been drawn, since they would count twice. */
    void dropSpentWeights(ReadingCorrections corrections) {
        for (int index = 0; index < columns.size(); index++) {
            ParsedColumn column = columns.get(index);
            if (column.role().isWeight()
                    && corrections.roleOf(column.name()).isEmpty()
                    && new RowOrder(parameters(), List.of(), column.values(), starts)
                            .recurringPoints()
                            .areDrawnByWeight()) {
                columns.set(index, column.as(ColumnRole.UNUSED));
                warnings.removeIf(guess -> guess.contains(ReaderMessages.quote(column.name()) + " was taken as the"));
                warn("the heavier a row is by " + ReaderMessages.quote(column.name())
                        + ", the more often it recurs. So the rows were"
                        + " already drawn by those weights, which are not used again. To use them, "
                        + RoleGuesser.howToMake(column.name(), column.role()));
            }
        }
    }

    /** Takes a column that behaves as weights or log-weights as those, if there are no others. */
    void findWeights(ReadingCorrections corrections) {
        if (parameters().size() < 2
                || columns.stream().anyMatch(column -> column.role().isWeight())) {
            return;
        }
        for (int index = 0; index < columns.size(); index++) {
            ParsedColumn column = columns.get(index);
            boolean isFree = column.role() == ColumnRole.PARAMETER
                    && corrections.roleOf(column.name()).isEmpty();
            Optional<ColumnRole> role = isFree ? weightRoleOf(column.values()) : Optional.empty();
            if (role.isPresent()) {
                columns.set(index, column.asBookkeeping(role.get()));
                warnings.add(
                        0,
                        source + ": the column " + ReaderMessages.quote(column.name()) + " behaves as the "
                                + role.get().title() + " of each row, and was taken as that. If it is a parameter, "
                                + RoleGuesser.howToMake(column.name(), ColumnRole.PARAMETER));
                return;
            }
        }
    }

    private Optional<ColumnRole> weightRoleOf(double[] column) {
        if (ColumnBehaviour.areNormalisedWeights(column)) {
            return Optional.of(ColumnRole.WEIGHT);
        }
        // The weights of a nested run rise and then fall, so nearly all the steps of one half go one way.
        if (starts.length > 2 || !Series.of(column).hasHalfInOneDirection(0.75)) {
            return Optional.empty();
        }
        List<double[]> others = parameters().stream()
                .filter(other -> other != column && !Series.of(other).hasHalfInOneDirection(0.75))
                .toList();
        return Stream.of(ColumnRole.WEIGHT, ColumnRole.LOG_WEIGHT)
                .filter(role -> {
                    double[] weights = role == ColumnRole.WEIGHT ? column : WeightRules.fromLogs(column);
                    return Arrays.stream(weights).allMatch(WeightRules::isValid)
                            && new RowOrder(others, List.of(), weights, starts).hasNestedWeights();
                })
                .findFirst();
    }

    /** Drops the rows of zeros at the end of each chain, which a program has made room for and never filled. */
    void dropUnfilledRows() {
        List<double[]> continuous = parameters().stream()
                .filter(column -> !Series.of(column).isWholeNumbers())
                .toList();
        var unfilled = new BitSet();
        for (int chain = 1; chain < starts.length && continuous.size() > 1; chain++) {
            int end = starts[chain];
            while (end > starts[chain - 1] && areZero(continuous, end - 1)) {
                end--;
            }
            unfilled.set(end, starts[chain]);
        }
        if (unfilled.cardinality() >= Series.MIN_STEPS / 2) {
            drop(unfilled, "they are all zeros and end a chain, as rows that were never filled do");
        }
    }

    private static boolean areZero(List<double[]> columns, int row) {
        return columns.stream().allMatch(column -> column[row] == 0);
    }

    /** Warns if several rows of the first chain are of the same draw. Its start is enough to show the form of a table. */
    void warnOfRepeatedDraws() {
        List<ParsedColumn> counters = columns.stream()
                .filter(column -> column.role() == ColumnRole.UNUSED
                        && ColumnNames.isCounter(column.name())
                        && !Double.isNaN(column.values()[0]))
                .toList();
        int[] originals = DuplicateRows.originals(
                counters.stream().map(ParsedColumn::values).toList(),
                counters.isEmpty() ? 0 : Math.min(starts[1], Series.WINDOW));
        if (IntStream.range(0, originals.length).anyMatch(row -> originals[row] != row)) {
            warnings.add(source + ": several rows have the same "
                    + ReaderMessages.quoteAll(
                            counters.stream().map(ParsedColumn::name).toList())
                    + ". If the table is in long form, with a row for each variable, the results are wrong: add a column named variable, or give each variable a column."
                    + " If the rows are of different chains, add a column named chain.");
        }
    }

    /** Drops the hotter chains of parallel tempering, if a column gives each chain's temperature and some are at 1. */
    void dropHotChains() {
        for (ParsedColumn column : List.copyOf(columns)) {
            if (column.parameter().bookkeeping() && ColumnNames.mayBeTemperature(column.name())) {
                var hot = new BitSet();
                IntStream.range(0, column.values().length)
                        .filter(row -> column.values()[row] != 1)
                        .forEach(hot::set);
                if (hot.cardinality() < column.values().length) {
                    drop(
                            hot,
                            ReaderMessages.quote(column.name())
                                    + " is not 1 there, so they sample a tempered posterior");
                }
                return;
            }
        }
    }

    private void drop(BitSet rows, String reason) {
        if (rows.isEmpty()) {
            return;
        }
        int count = starts[starts.length - 1];
        int[] kept = IntStream.range(0, count).filter(row -> !rows.get(row)).toArray();
        columns.replaceAll(column -> new ParsedColumn(
                column.parameter(),
                column.role(),
                Arrays.stream(kept).mapToDouble(row -> column.values()[row]).toArray()));
        List<Integer> left = new ArrayList<>(List.of(0));
        for (int chain = 0, place = droppedChains.nextClearBit(0);
                chain + 1 < starts.length;
                chain++, place = droppedChains.nextClearBit(place + 1)) {
            int length = starts[chain + 1]
                    - starts[chain]
                    - rows.get(starts[chain], starts[chain + 1]).cardinality();
            if (length > 0) {
                left.add(left.get(left.size() - 1) + length);
            } else {
                droppedChains.set(place);
            }
        }
        starts = left.stream().mapToInt(Integer::intValue).toArray();
        warn("left out " + Numbers.count(rows.cardinality(), "row") + ", because " + reason + ".");
    }

    private void warn(String fact) {
        warnings.add(source + ": " + fact);
        remarks.revisions.add(source + ": " + fact);
    }
}
