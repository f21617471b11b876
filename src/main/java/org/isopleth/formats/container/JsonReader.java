package org.isopleth.formats.container;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.array.ArrayGuesser;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.NamedArrays;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.SingleFileReader;

/** Reads draws from JSON, in any of the layouts that {@link JsonLayout} knows. */
public record JsonReader(InputFile file) implements SingleFileReader {
    public static final Format FORMAT = new Format(
            "json",
            "JSON",
            Format.Origin.GENERIC,
            Format.Writing.REWRITTEN,
            Format.RowLayout.OTHER,
            new RecognitionRule.ByContent(
                    JsonReader::hasDraws, (file, scan) -> RunCandidate.atFile(file.stem(), new JsonReader(file))));

    private static final Pattern START = Pattern.compile("\\{\\s*\"|\\[\\s*[\\[{]");
    private static final Set<String> OTHER_EXTENSIONS = Set.of("ipynb", "yaml", "yml", "log");
    /** This is half of what the listing of a tar keeps of each entry. */
    private static final long SEARCHED_CHARACTERS = 1 << 19;

    private static final String STATISTICS = "sample_stats";
    /** The records that ArviZ keeps beside the posterior, each with the name that Stan gives it. */
    private static final List<Map.Entry<String, String>> RECORDS = List.of(
            Map.entry("diverging", "divergent__"),
            Map.entry("energy", "energy__"),
            Map.entry("tree_depth", "treedepth__"));

    /** By default, pandas rounds to this step. */
    private static final double PANDAS_STEP = 1e-10;

    /** Returns whether a file is JSON whose start holds draws. */
    public static boolean hasDraws(FileStart start) {
        if (!START.matcher(start.asciiText()).lookingAt()
                || OTHER_EXTENSIONS.contains(start.file().extension())) {
            return false;
        }
        try {
            return JsonPart.allIn(JsonBlockParser.outlineOfStart(start.file(), SEARCHED_CHARACTERS)).stream()
                    .anyMatch(part -> part.looksLikeDraws(start.file()));
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    private List<JsonPart> parts() {
        List<JsonPart> parts = JsonPart.allIn(JsonBlockParser.outline(file)).stream()
                .filter(part -> part.looksLikeDraws(file))
                .toList();
        if (parts.isEmpty()) {
            throw new BadInputException(file.name() + " has lists of numbers, but they look like data or a summary."
                    + " If they are draws, put them under the key \"samples\".");
        }
        return parts.stream().filter(part -> part.rank() == parts.get(0).rank()).toList();
    }

    @Override
    public List<String> analysisParts() {
        List<JsonPart> parts = parts();
        return parts.stream()
                .filter(part -> !Collections.disjoint(
                        part.lists().keySet(), parts.get(0).lists().keySet()))
                .map(JsonPart::name)
                .toList();
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        List<JsonPart> parts = parts();
        List<String> names = parts.stream().map(JsonPart::name).toList();
        if (parts.size() == 1 && parts.get(0).path().isEmpty()) {
            return read(List.of(), corrections, budget, warnings);
        }
        String name = PartChoice.chosen(file, names, corrections, warnings);
        return read(parts.get(names.indexOf(name)).path(), corrections.withoutPart(), budget, warnings)
                .parts(name, names);
    }

    private ParsedRun read(
            List<String> path, ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        JsonBlock root = JsonBlockParser.read(
                file,
                Stream.concat(Stream.of(path), RECORDS.stream().map(record -> List.of(STATISTICS, record.getKey())))
                        .toList(),
                budget);
        JsonBlock holder = root.at(path);
        List<Map<String, JsonBlock>> chains = JsonLayout.chainsIn(holder);
        if (chains.isEmpty() || hasRaggedRows(holder)) {
            throw new BadInputException(file.name() + ": the rows do not all have the same columns. Write it again.");
        }
        Map<String, JsonBlock> lists = new LinkedHashMap<>(chains.get(0));
        var arrays = new NamedArrays();
        Stream.of(root, holder)
                .forEach(block -> IntStream.range(0, block.keys().size())
                        .filter(index -> block.otherAt(index) == null)
                        .forEach(index -> arrays.addScalar(block.keys().get(index), block.numbers()[index])));
        boolean isBareMatrix = lists.containsKey("") && lists.size() == 1;
        if (chains.size() == 1 && JsonPart.hasOwnLists(holder, lists) && (isBareMatrix || !isFlatTable(lists))) {
            for (Map.Entry<String, String> record : RECORDS) {
                JsonBlock values = root.get(STATISTICS).get(record.getKey());
                if (path.equals(List.of("posterior")) && values.isList()) {
                    lists.put(record.getValue(), values);
                }
            }
            lists.forEach((name, list) -> add(name, list, arrays));
            var guesser = new ArrayGuesser(FORMAT, file, arrays, corrections, warnings);
            return areChainsOfDraws(lists) && corrections.part().isEmpty()
                    ? guesser.parsedAsVariables()
                    : guesser.parsed();
        }
        ColumnTable table = ColumnTable.ofChains(
                chains.stream().map(chain -> JsonLayout.tableOf(file, chain)).toList());
        warnOfRounding(table, warnings);
        return table.parsed(FORMAT, corrections, warnings).evidence(arrays.evidence());
    }

    /** Returns whether each list is a named variable that has a few long lists, one for each chain. */
    private static boolean areChainsOfDraws(Map<String, JsonBlock> lists) {
        return lists.entrySet().stream()
                .allMatch(list -> !list.getKey().isEmpty()
                        && !PartNames.isUsual(list.getKey())
                        && list.getValue().size() < list.getValue().blockAt(0).size());
    }

    private static boolean hasRaggedRows(JsonBlock holder) {
        JsonBlock rows = holder.get("data");
        return holder.get("columns").isList()
                && IntStream.range(0, rows.kept())
                        .anyMatch(row ->
                                rows.blockAt(row).size() != rows.blockAt(0).size());
    }

    private static boolean isFlatTable(Map<String, JsonBlock> lists) {
        return lists.values().stream().noneMatch(list -> list.blockAt(0).isList())
                && lists.values().stream().map(JsonBlock::size).distinct().count() == 1;
    }

    private void add(String name, JsonBlock list, NamedArrays arrays) {
        if (list.hasText()) {
            arrays.addTexts(name, list.names());
            return;
        }
        list.toArray(name)
                .ifPresentOrElse(
                        arrays::add,
                        () -> arrays.skip(
                                file.name() + ": " + (name.isEmpty() ? "the list" : ReaderMessages.quote(name))
                                        + " was not read, as its lists differ in length or hold more than numbers."
                                        + " Save a list of chains, each with its values by name."));
    }

    private void warnOfRounding(ColumnTable table, List<String> warnings) {
        for (ParsedColumn column : table.columns()) {
            DoubleSummaryStatistics range = Arrays.stream(column.values()).summaryStatistics();
            double steps = (range.getMax() - range.getMin()) / PANDAS_STEP;
            if (steps > 0.5
                    && steps < 1000
                    && Arrays.stream(column.values())
                            .allMatch(value -> Math.abs(Math.IEEEremainder(value / PANDAS_STEP, 1)) < 1e-3)) {
                warnings.add(
                        file.name() + ": the column " + ReaderMessages.quote(column.name()) + " is rounded to ten"
                                + " decimal places, as pandas does, which is coarse for its spread. Save it as CSV or Parquet.");
            }
        }
    }
}
