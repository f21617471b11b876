package org.isopleth.formats.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;

/** The named columns of a binary or JSON table. They get their roles in the same way as those of a text table. */
public final class ColumnTable {
    private static final int MAX_ROWS_CHECKED = 200_000;

    private final InputFile file;
    private final List<ParsedColumn> columns = new ArrayList<>();
    private final Set<String> texts = new HashSet<>();
    private final Map<String, ColumnRole> knownRoles = new HashMap<>();
    private final Set<String> skipped = new LinkedHashSet<>();
    private int[] chainLengths = {};

    public ColumnTable(InputFile file) {
        this.file = file;
    }

    /** Returns a table whose chains are the given tables. They must not be used afterwards. */
    public static ColumnTable ofChains(List<ColumnTable> chains) {
        ColumnTable first = chains.get(0);
        if (chains.stream().anyMatch(chain -> !Set.copyOf(chain.names()).equals(Set.copyOf(first.names())))) {
            throw new BadInputException(
                    first.file.name() + ": the chains have different columns. Save each run in a file of its own.");
        }
        if (chains.size() > 1 && chains.stream().anyMatch(chain -> !chain.texts.isEmpty())) {
            // Each chain has numbered its texts in its own way.
            chains.forEach(chain -> List.copyOf(chain.texts).forEach(chain::dropText));
        }
        first.chainLengths = chains.stream().mapToInt(ColumnTable::rows).toArray();
        if (chains.size() > 1) {
            List<Map<String, double[]>> byName =
                    chains.stream().map(ColumnTable::valuesByName).toList();
            first.columns.replaceAll(column -> new ParsedColumn(
                    column.parameter(),
                    column.role(),
                    byName.stream()
                            .flatMapToDouble(chain -> Arrays.stream(chain.getOrDefault(column.name(), new double[0])))
                            .toArray()));
        }
        chains.forEach(chain -> first.skipped.addAll(List.copyOf(chain.skipped)));
        return first;
    }

    private void dropText(String name) {
        columns.removeIf(column -> column.name().equals(name));
        skip(name);
    }

    private Map<String, double[]> valuesByName() {
        return columns.stream().collect(Collectors.toMap(ParsedColumn::name, ParsedColumn::values, (a, b) -> a));
    }

    public void add(String name, double[] values) {
        if (!columns.isEmpty() && values.length != rows()) {
            throw new BadInputException(file.name() + ": the columns "
                    + ReaderMessages.quoteAll(List.of(columns.get(0).name(), name))
                    + " differ in length. Write the file again.");
        }
        columns.add(ParsedColumn.of(ParameterRules.named(name, columns.size()), values));
        InputSizeLimits.checkColumns(file.name(), columns.size());
    }

    /** Adds an array whose first axis counts the rows. Further axes give a column for each element. */
    public void add(NdArray array) {
        if (array.rank() == 1) {
            add(array.name(), array.values());
        } else if (array.values().length > 0) {
            SampleAxes.ofRows(array.shape()[0])
                    .columns(array, file.name())
                    .forEach(column -> add(column.name(), column.values()));
        }
    }

    /** Adds a column of text, as {@link TextCodes} numbers it. It is used only if it names the chains. */
    public void addText(String name, double[] codes) {
        add(name, codes);
        texts.add(columns.get(columns.size() - 1).name());
    }

    /** Notes a column that holds something other than real numbers. */
    public void skip(String name) {
        skipped.add(name);
    }

    /** Gives a column the role that its format defines, whatever its name suggests. */
    public void setRole(String name, ColumnRole role) {
        knownRoles.put(name, role);
    }

    /** Changes the description of each column. */
    public void describe(Function<ParsedColumn, Parameter> description) {
        columns.replaceAll(column -> column.described(old -> description.apply(column)));
    }

    public void setChainLengths(int[] lengths) {
        chainLengths = lengths;
    }

    public List<String> names() {
        return columns.stream().map(ParsedColumn::name).toList();
    }

    public List<ParsedColumn> columns() {
        return List.copyOf(columns);
    }

    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).values().length;
    }

    /** Gives the columns their roles, and returns them as a run. */
    public ParsedRun parsed(Format format, ReadingCorrections corrections, List<String> warnings) {
        if (rows() == 0) {
            throw new BadInputException(file.name() + " has a table with no "
                    + (columns.isEmpty() ? "column of real numbers" : "rows") + ". Check that it is the right file.");
        }
        var guesser = new RoleGuesser(file.name(), corrections, warnings);
        List<ParsedColumn> guessed = new ArrayList<>();
        List<ParsedColumn> known = new ArrayList<>();
        Set<String> unread = new LinkedHashSet<>(skipped);
        for (ParsedColumn column : columns) {
            ColumnRole given = knownRoles.get(column.name());
            if (given != null) {
                known.add(column.as(given));
            } else if (texts.contains(column.name())) {
                guessed.add(column.as(roleOfText(column.name(), guesser, corrections, unread)));
            } else {
                guessed.add(column.as(guesser.byValues(column.name(), column.values())));
            }
        }
        refuseLongForm(guessed);
        if (!unread.isEmpty()) {
            warnings.add(file.name() + ": these columns were skipped, because they do not hold real numbers: "
                    + ReaderMessages.quoteAll(unread) + ".");
        }
        known.addAll(0, guesser.settle(guessed));
        return new ParsedRun(
                format, List.of(file), known, chainLengths.length == 0 ? new int[] {rows()} : chainLengths);
    }

    private ColumnRole roleOfText(
            String name, RoleGuesser guesser, ReadingCorrections corrections, Set<String> unread) {
        ColumnRole role = guesser.byName(name);
        if (role == ColumnRole.CHAIN || role == ColumnRole.UNUSED) {
            return role;
        }
        if (role.isWeight() || corrections.roleOf(name).isPresent()) {
            throw new BadInputException(file.name() + ": the column " + ReaderMessages.quote(name)
                    + " holds text, so it cannot be the " + role.title() + ". Save it as numbers, or "
                    + ReaderMessages.howToCorrect(ReadingCorrections.columnKey(name) + "=unused"));
        }
        unread.add(name);
        return ColumnRole.UNUSED;
    }

    /** Refuses a table in which a column of text tells apart several rows of one draw. They must not be pooled. */
    private void refuseLongForm(List<ParsedColumn> guessed) {
        List<ParsedColumn> keys = guessed.stream()
                .filter(column -> column.role() == ColumnRole.CHAIN
                        || (column.role() == ColumnRole.UNUSED && ColumnNames.isCounter(column.name())))
                .filter(column -> !column.name().equals("index"))
                .toList();
        if (texts.isEmpty() || keys.stream().allMatch(key -> key.role() == ColumnRole.CHAIN)) {
            return;
        }
        long draws = distinctRows(keys);
        for (ParsedColumn text : guessed) {
            if (texts.contains(text.name())
                    && distinctRows(Stream.concat(keys.stream(), Stream.of(text))
                                    .toList())
                            > draws) {
                throw new BadInputException(file.name() + " has several rows for each draw, which the column "
                        + ReaderMessages.quote(text.name()) + " tells apart. If it names variables, give each a column."
                        + " If it names chains, "
                        + ReaderMessages.howToCorrect(ReadingCorrections.columnKey(text.name()) + "=chain"));
            }
        }
    }

    private long distinctRows(List<ParsedColumn> keys) {
        return IntStream.range(0, Math.min(rows(), MAX_ROWS_CHECKED))
                .mapToObj(row -> keys.stream().map(key -> key.values()[row]).toList())
                .distinct()
                .count();
    }
}
