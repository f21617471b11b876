package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RoleGuesser;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.samples.ColumnRole;

/** Reads delimited tables with a row for each sample. Each file is a chain, unless a column divides it further. */
public record TableReader(List<InputFile> chains) implements RunReader {
    public static final Format FORMAT = new Format(
            "table",
            "plain table",
            Format.Origin.GENERIC,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.LastResort(TableReader::recognise),
            new RecognitionRule.OnRequest(
                    Set.of(Format.RowLayout.BARE_CHAIN, Format.RowLayout.TABLE),
                    run -> new TableReader(run.reader().chains())));

    private static final Pattern NAMED_AS_CHAIN = Pattern.compile("(?i).*(chain|walker)s?[-_. ]?\\d+\\D*");
    private static final int MAX_ROWS_CHECKED = 200_000;

    /**
     * Recognises a table. Tables with the same columns are one run only if their names number them as chains or
     * walkers.
     */
    private static Optional<RunCandidate> recognise(InputFile file, ScanContext scan) {
        TableLayout layout = TableLayout.of(file);
        List<InputFile> chains =
                NAMED_AS_CHAIN.matcher(InputFile.lastPart(file.stem())).matches()
                        ? scan.listing()
                                .beside(
                                        file,
                                        other -> FileNames.withoutLastNumber(other)
                                                        .equals(FileNames.withoutLastNumber(file))
                                                && scan.isUnclaimed(other)
                                                && hasNames(other, layout.names()))
                        : List.of(file);
        RunCandidate run = RunCandidate.atFile(FileNames.commonRoot(chains), new TableReader(chains));
        return Optional.of(chains.size() == 1 ? run : run.withNotes(List.of(ReaderMessages.takenAsOneRun(chains))));
    }

    private static boolean hasNames(InputFile table, List<String> names) {
        try {
            return TableLayout.of(table).names().equals(names);
        } catch (BadInputException noTable) {
            return false;
        }
    }

    @Override
    public Format.RowLayout rowLayout() {
        return TableLayout.isBareChain(chains.get(0)) ? Format.RowLayout.BARE_CHAIN : FORMAT.rowLayout();
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        String source = ReaderMessages.describe(chains);
        var guesser = new RoleGuesser(source, corrections, warnings);
        TableLayout layout = TableLayout.of(chains.get(0));
        TableFiles tables = TableFiles.read(
                chains, file -> new TableScanner(file, TableLayout.of(file), guesser::byName, false), budget, warnings);
        boolean isUnnamed =
                layout.header() == TableLayout.Header.NONE || layout.header() == TableLayout.Header.NUMBERED;
        if (isUnnamed
                && corrections.formatId().isEmpty()
                && corrections.columns().isEmpty()) {
            warnings.add(source
                    + (layout.header() == TableLayout.Header.NONE ? " has no header" : " has the header 0, 1, ...")
                    + ", so its columns were taken as parameters param1, param2, ..., and all rows as of equal weight."
                    + " If one holds weights, " + ReaderMessages.howToCorrect("column[param1]=weight"));
        }
        List<ParsedColumn> columns = new ArrayList<>();
        int parameters = 0;
        for (TableColumn column : withoutIndex(tables.joined(), layout)) {
            if (column.isBlank() && column.name().isEmpty()) {
                continue;
            }
            ParsedColumn read = column.toColumn(guesser.byValues(column.name(), column.values()), parameters, warnings);
            parameters += read.role() == ColumnRole.PARAMETER ? 1 : 0;
            if (column.name().isEmpty() && layout.header() == TableLayout.Header.COMPLETE) {
                warnings.add(source + ": a column without a name was called " + read.name() + ".");
            }
            columns.add(read);
        }
        warnOfRepeatedDraws(columns, tables.lengths()[0], source, warnings);
        return new ParsedRun(format(), tables.files(), guesser.settle(columns), tables.lengths());
    }

    /**
     * Warns if several rows are of the same draw. Only the start of the first file is checked, which is enough to show
     * its form.
     */
    private static void warnOfRepeatedDraws(
            List<ParsedColumn> columns, int rows, String source, List<String> warnings) {
        List<ParsedColumn> counters = columns.stream()
                .filter(column -> column.role() == ColumnRole.UNUSED && ColumnNames.isCounter(column.name()))
                .toList();
        List<ParsedColumn> keys = Stream.concat(
                        counters.stream(), columns.stream().filter(column -> column.role() == ColumnRole.CHAIN))
                .toList();
        int seen = Math.min(rows, MAX_ROWS_CHECKED);
        long distinct = counters.isEmpty() || Double.isNaN(counters.get(0).values()[0])
                ? seen
                : IntStream.range(0, seen)
                        .mapToObj(row ->
                                keys.stream().map(key -> key.values()[row]).toList())
                        .distinct()
                        .count();
        if (distinct < seen) {
            warnings.add(source + ": several rows have the same "
                    + ReaderMessages.quoteAll(
                            keys.stream().map(ParsedColumn::name).toList())
                    + ". If the table is in long form, with a row for each variable, the results are wrong: give each variable a column."
                    + " If the rows are of different chains, add a column named chain.");
        }
    }

    /** Drops an unnamed first column that labels the rows, as pandas and R write one. */
    private List<TableColumn> withoutIndex(List<TableColumn> columns, TableLayout layout) {
        TableColumn first = columns.get(0);
        if (!first.name().isEmpty() || columns.size() == 1) {
            return columns;
        }
        boolean isIndex = first.isText() || first.isWholeNumbers();
        if (layout.header() == TableLayout.Header.WITHOUT_INDEX
                && (!isIndex || (chains.size() == 1 && first.hasRepeats()))) {
            throw BadInputException.at(
                    chains.get(0).name(),
                    layout.firstLine() - 1,
                    "the header has " + Numbers.count(columns.size() - 1L, "name") + " for " + columns.size()
                            + " columns, and the first column does not number the rows. Add the missing name.");
        }
        return isIndex ? columns.subList(1, columns.size()) : columns;
    }
}
