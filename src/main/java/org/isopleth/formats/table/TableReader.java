package org.isopleth.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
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
import org.jspecify.annotations.Nullable;

/** Reads delimited tables with a row for each sample. Each file is a chain, unless a column divides it further. */
public record TableReader(List<InputFile> chains, @Nullable InputFile companion) implements RunReader {
    public static final Format FORMAT = new Format(
            "table",
            "plain table",
            Format.Origin.GENERIC,
            Format.Writing.APPENDED,
            Format.RowLayout.TABLE,
            new RecognitionRule.LastResort(TableReader::recognise),
            new RecognitionRule.OnRequest(
                    Set.of(Format.RowLayout.BARE_CHAIN, Format.RowLayout.TABLE),
                    run -> new TableReader(run.reader().chains(), null)));

    private static final String INDEX = "index";
    private static final Pattern NAMED_AS_CHAIN = Pattern.compile("(?i).*(chain|walker)s?[-_. ]?\\d+\\D*");

    /**
     * Recognises a table. Tables with the same columns are one run only if their names number them as chains or
     * walkers.
     */
    private static Optional<RunCandidate> recognise(InputFile file, ScanContext scan) {
        if (file.plainName().endsWith(TableCompanion.ENDING)) {
            throw new BadInputException(
                    file.name() + " describes a table, and holds no samples. Add the table that has the same name.");
        }
        TableLayout layout = TableLayout.of(file);
        List<InputFile> chains =
                NAMED_AS_CHAIN.matcher(InputFile.lastPart(file.stem())).matches()
                                && !scan.listing().has(file.stem() + TableCompanion.ENDING)
                        ? scan.listing()
                                .beside(
                                        file,
                                        other -> FileNames.withoutLastNumber(other)
                                                        .equals(FileNames.withoutLastNumber(file))
                                                && scan.isUnclaimed(other)
                                                && hasNames(other, layout.names()))
                        : List.of(file);
        RunCandidate run = RunCandidate.atFile(
                FileNames.commonRoot(chains),
                new TableReader(
                        chains, chains.size() == 1 ? scan.listing().get(file.stem() + TableCompanion.ENDING) : null));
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
    public List<InputFile> companions() {
        return RunReader.present(companion);
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        String source = ReaderMessages.describe(chains);
        TableCompanion described = companion == null ? null : TableCompanion.read(companion);
        var guesser = new RoleGuesser(
                source, described == null ? corrections : corrections.withDefaultRoles(rolesOf(described)), warnings);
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
        List<TableColumn> all = tables.joined();
        List<TableColumn> table = withoutIndex(all, layout);
        Optional<LongForm> longForm = LongForm.of(table, tables.lengths(), guesser);
        if (longForm.isPresent()) {
            String fact =
                    "The table is in long form. Its rows were gathered into one for each draw, with a parameter for each "
                            + ReaderMessages.quoteAll(longForm.get().indexNames()) + ".";
            return new ParsedRun(
                            format(),
                            tables.files(),
                            guesser.settle(longForm.get().columns()),
                            longForm.get().lengths())
                    .note(fact)
                    .revised(fact);
        }
        List<ParsedColumn> columns = new ArrayList<>(guesser.settle(columnsOf(table, layout, guesser)));

        // Tables that pandas has joined keep their own indices, which show where each chain begins.
        if (table.size() < all.size()
                && chains.size() == 1
                && all.get(0).startsAgain()
                && columns.stream().noneMatch(column -> column.name().equals(INDEX))) {
            columns.add(ParsedColumn.of(INDEX, ColumnRole.UNUSED, all.get(0).values()));
        }
        if (described == null) {
            return new ParsedRun(format(), tables.files(), columns, tables.lengths());
        }
        columns.replaceAll(column -> described.describe(column, warnings));
        return described.applyTo(new ParsedRun(format(), tables.files(), columns, tables.lengths()));
    }

    /** Returns the roles of the columns of an exported table, which need no guess. */
    private static Map<String, ColumnRole> rolesOf(TableCompanion described) {
        Map<String, ColumnRole> roles = new HashMap<>(Map.of(ChainFiles.WEIGHT, ColumnRole.WEIGHT));
        described.columns().forEach(name -> roles.put(name, ColumnRole.PARAMETER));
        return roles;
    }

    private static List<ParsedColumn> columnsOf(List<TableColumn> table, TableLayout layout, RoleGuesser guesser) {
        String source = guesser.file();
        List<String> warnings = guesser.warnings();
        List<ParsedColumn> columns = new ArrayList<>();
        int parameters = 0;
        for (TableColumn column : table) {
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
        return columns;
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
