package org.isopleth.formats.container;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.TextCodes;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.ReaderMessages;

/** Turns each of the ways in which JSON holds a table into lists by name, with one set of lists for each chain. */
public final class JsonLayout {
    /** pandas writes the index of a row as a key: a number, or a tuple if it has several levels. */
    private static final Pattern ROW_KEY = Pattern.compile("-?\\d+|\\(.*,.*\\)");

    private static final Pattern CHAIN_KEY = Pattern.compile("(?i)(chain|walker)[-_.: ]?\\d+");

    private JsonLayout() {}

    static boolean isRowKey(String key) {
        return ROW_KEY.matcher(key).matches();
    }

    /** Returns the lists of each chain in a block, or none if it has no lists. A bare matrix has an empty name. */
    static List<Map<String, JsonBlock>> chainsIn(JsonBlock block) {
        JsonBlock first = block.blockAt(0);
        boolean isSeries =
                block.isList() || (block.kept() > 0 && block.keys().stream().allMatch(JsonLayout::isRowKey));
        boolean holdsChains = isSeries
                ? (first.isList() && first.blockAt(0).isObject()) || isChain(first, block.size())
                : block.kept() > 0 && block.keys().stream().allMatch(CHAIN_KEY.asMatchPredicate());
        Stream<JsonBlock> chains =
                holdsChains ? IntStream.range(0, block.kept()).mapToObj(block::blockAt) : Stream.of(block);
        List<Map<String, JsonBlock>> lists = chains.map(JsonLayout::listsIn).toList();
        return lists.get(0).isEmpty() ? List.of() : lists;
    }

    /** Tells a chain from one draw that has vectors: its lists are of one length, and longer than there are chains. */
    private static boolean isChain(JsonBlock item, int items) {
        int length = item.blockAt(0).size();
        long alike = IntStream.range(0, item.kept())
                .filter(index ->
                        item.blockAt(index).isList() && item.blockAt(index).size() == length)
                .count();
        return item.isObject() && length > items && 2 * alike >= item.kept();
    }

    private static Map<String, JsonBlock> listsIn(JsonBlock block) {
        if (block.get("columns").isList() && block.get("data").blockAt(0).isList()) {
            return ofRows(block.get("columns").names(), block.get("data"));
        }
        if (block.get("schema").isObject() && block.get("data").isList()) {
            return ofRecords(block.get("data"));
        }
        JsonBlock first = block.blockAt(0);
        if (block.isList()) {
            return first.isObject() ? ofRecords(block) : first.isList() ? Map.of("", block) : Map.of();
        }
        // A frame whose columns are numbered too has fewer of them than rows.
        if (first.isObject()
                && block.keys().stream().allMatch(JsonLayout::isRowKey)
                && (block.size() > first.size() || !first.keys().stream().allMatch(JsonLayout::isRowKey))) {
            return ofRecords(block);
        }
        Map<String, JsonBlock> lists = new LinkedHashMap<>();
        for (int index = 0; index < block.kept(); index++) {
            JsonBlock item = block.blockAt(index);
            if (item.isList() && !item.blockAt(0).isObject()) {
                lists.put(block.keys().get(index), item);
            } else if (isColumn(item)
                    && (item.kept() != first.kept() || item.keys().equals(first.keys()))) {
                lists.put(
                        block.keys().get(index),
                        new JsonBlock(false, List.of(), item.numbers(), item.others(), item.size()));
            }
        }
        return lists;
    }

    private static boolean isColumn(JsonBlock item) {
        return item.isObject()
                && item.kept() > 0
                && !item.blockAt(0).isObject()
                && item.keys().stream().allMatch(JsonLayout::isRowKey);
    }

    /** Returns the columns of a list of rows. It is empty unless each row has a value for each name. */
    private static Map<String, JsonBlock> ofRows(List<String> names, JsonBlock rows) {
        Map<String, JsonBlock> lists = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            int index = column;
            lists.put(
                    lists.containsKey(names.get(column)) ? names.get(column) + "_" + (column + 1) : names.get(column),
                    rows.across(row -> index));
        }
        return rows.blockAt(0).size() < names.size() || (rows.blockAt(0).kept() > names.size()) ? Map.of() : lists;
    }

    private static Map<String, JsonBlock> ofRecords(JsonBlock records) {
        Set<String> names = new LinkedHashSet<>();
        for (int row = 0; row < records.kept() && names.size() <= InputSizeLimits.COLUMNS; row++) {
            names.addAll(records.blockAt(row).keys());
        }
        Map<String, JsonBlock> lists = new LinkedHashMap<>();
        long cells = IntStream.range(0, records.kept())
                .mapToLong(row -> records.blockAt(row).kept())
                .sum();
        // Records that share few keys are no table, and filling their gaps could take any amount of memory.
        for (String name : 2 * cells < (long) names.size() * records.kept() ? Set.<String>of() : names) {
            int usual = lists.size();
            lists.put(
                    name,
                    records.across(row ->
                            usual < row.keys().size() && row.keys().get(usual).equals(name)
                                    ? usual
                                    : row.keys().indexOf(name)));
        }
        return lists;
    }

    /** Returns the table of a list of rows, each of which must have a value for each name. */
    public static ColumnTable tableOf(InputFile file, List<String> names, JsonBlock rows) {
        if (IntStream.range(0, rows.kept()).anyMatch(row -> rows.blockAt(row).size() != names.size())) {
            throw ReaderMessages.wrongNameCount(
                    file, names.size(), file, rows.blockAt(rows.kept() - 1).size());
        }
        return tableOf(file, ofRows(names, rows));
    }

    static ColumnTable tableOf(InputFile file, Map<String, JsonBlock> lists) {
        var table = new ColumnTable(file);
        lists.forEach((name, list) -> {
            if (list.hasText()) {
                var texts = new TextCodes();
                table.addText(
                        name, list.names().stream().mapToDouble(texts::codeOf).toArray());
            } else {
                list.toArray(name).ifPresentOrElse(table::add, () -> table.skip(name));
            }
        });
        return table;
    }
}
