package org.isopleth.formats.container;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.array.PartNames;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.samples.ColumnRole;

/**
 * A place in a JSON file that has lists of numbers, as its outline shows it. Most JSON files beside samples are
 * settings, summaries or data, so this also judges whether the lists are draws.
 *
 * @param lists those of its first chain
 */
record JsonPart(List<String> path, JsonBlock holder, Map<String, JsonBlock> lists) {
    private static final int MAX_DEPTH = 3;
    private static final int MIN_ROWS_IF_NAMED = 10;
    private static final int MIN_ROWS = 50;

    private static final Pattern SAMPLE_WORD = Pattern.compile("(?i).*(sample|draw|chain|posterior|trace|mcmc).*");
    private static final Pattern OTHER_FILE =
            Pattern.compile("(?i)(.*[^a-z])?(data|inits?|metric|config|settings|summary|stats|spec)([^a-z].*)?");
    private static final Pattern SUMMARY_COLUMN =
            Pattern.compile("(?i)median|r_?hat|ess_bulk|n_eff|errlo|errup|hdi_.*|q\\d+|.*%");
    private static final Pattern ERROR_COLUMN = Pattern.compile("(?i)([xy]_?)?err(or)?s?");

    /** Returns the parts of a file, with the most likely first. */
    static List<JsonPart> allIn(JsonBlock outline) {
        List<JsonPart> parts = new ArrayList<>();
        add(List.of(), outline, parts);
        return parts.stream()
                .filter(part -> part.rows() >= 2 && part.hasFractions() && !part.isSummary())
                .sorted(Comparator.comparingInt(JsonPart::rank).thenComparing(part -> part.rows() < MIN_ROWS))
                .toList();
    }

    private static void add(List<String> path, JsonBlock block, List<JsonPart> parts) {
        List<Map<String, JsonBlock>> chains = JsonLayout.chainsIn(block);
        if (!chains.isEmpty()) {
            parts.add(new JsonPart(path, block, chains.get(0)));
        }
        boolean isWhole = chains.size() > 1 || (!chains.isEmpty() && !hasOwnLists(block, chains.get(0)));
        for (int index = 0; index < block.keys().size() && path.size() < MAX_DEPTH && !isWhole; index++) {
            JsonBlock child = block.blockAt(index);
            if (child.isObject()
                    || child.blockAt(0).isObject()
                    || child.blockAt(0).blockAt(0).isObject()) {
                add(
                        Stream.concat(path.stream(), Stream.of(block.keys().get(index)))
                                .toList(),
                        child,
                        parts);
            }
        }
    }

    /** Returns whether the lists stand in the block under their own names, and so may be of any lengths and ranks. */
    static boolean hasOwnLists(JsonBlock block, Map<String, JsonBlock> lists) {
        return lists.keySet().stream()
                .allMatch(name -> name.isEmpty() || block.get(name).isList());
    }

    String name() {
        return path.isEmpty() ? "top" : String.join("/", path);
    }

    int rank() {
        int ofPath = PartNames.rank(name());
        return ofPath == 1 && hasUsualMatrix() ? 0 : ofPath;
    }

    private boolean hasUsualMatrix() {
        return lists.entrySet().stream()
                .anyMatch(list -> PartNames.isUsual(list.getKey())
                        && list.getValue().blockAt(0).isList());
    }

    private int rows() {
        return lists.values().stream()
                .filter(list -> !list.hasText())
                .mapToInt(list -> Math.max(list.size(), list.blockAt(0).size()))
                .max()
                .orElse(0);
    }

    private boolean hasFractions() {
        return lists.values().stream().anyMatch(JsonPart::hasFractions);
    }

    private static boolean hasFractions(JsonBlock list) {
        return Arrays.stream(list.numbers()).anyMatch(value -> Math.abs(value - Math.rint(value)) > 0)
                || IntStream.range(0, list.kept())
                        .mapToObj(list::blockAt)
                        .anyMatch(item -> item.isList() && hasFractions(item));
    }

    private boolean isSummary() {
        return !hasUsualMatrix() && lists.keySet().stream().anyMatch(SUMMARY_COLUMN.asMatchPredicate());
    }

    /** Returns whether the lists are draws. Unless a name says so, they must be long and show no sign of being data. */
    boolean looksLikeDraws(InputFile file) {
        String stem = InputFile.lastPart(file.stem());
        boolean isOtherFile = OTHER_FILE.matcher(stem).matches();
        if (rank() == 0
                || (rank() == 1 && !isOtherFile && SAMPLE_WORD.matcher(stem).matches())) {
            return rows() >= MIN_ROWS_IF_NAMED;
        }
        return rank() == 1 && path.size() <= 1 && rows() >= MIN_ROWS && !isOtherFile && !looksLikeData();
    }

    /** Data has a count of its points, as Stan's has N, or error bars, or a grid. A covariance is square. */
    private boolean looksLikeData() {
        boolean hasCount = IntStream.range(0, holder.keys().size())
                .filter(index -> !holder.keys().get(index).matches("(?i).*(sample|draw|iter|step).*"))
                .anyMatch(index -> holder.numbers()[index] == rows()
                        || (holder.keys().get(index).matches("[A-Z](_\\w+)?") && holder.numbers()[index] >= 1));
        return hasCount
                || lists.entrySet().stream()
                        .anyMatch(list -> ERROR_COLUMN.matcher(list.getKey()).matches()
                                || list.getValue().blockAt(0).size()
                                        == list.getValue().size()
                                || (ColumnNames.roleOf(list.getKey()) == ColumnRole.PARAMETER
                                        && isGrid(list.getValue())));
    }

    private static boolean isGrid(JsonBlock list) {
        double[] values = list.numbers();
        return values.length >= MIN_ROWS_IF_NAMED
                && hasFractions(list)
                && IntStream.range(1, values.length).allMatch(row -> values[row] > values[row - 1]);
    }
}
