package org.isopleth.web.grid;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.spec.Option;
import org.isopleth.workspace.model.GridRun;

/** Sorts and groups the runs of the grid. */
final class GridOrder {
    static final String NAME = "name";
    static final String VERDICT = "verdict";
    static final String CHANGED = "changed";

    private static final Pattern DIGITS = Pattern.compile("\\d{1,18}");

    enum Grouping {
        NONE("Not grouped", ""),
        FOLDER("By folder", "Other runs"),
        TAG("By tag", "No tag");

        final String title;
        private final String headingOfRest;

        Grouping(String title, String headingOfRest) {
            this.title = title;
            this.headingOfRest = headingOfRest;
        }

        static Grouping of(GridQuery query) {
            return Stream.of(values())
                    .filter(each -> Option.idOf(each).equals(query.get(GridQuery.Field.GROUP)))
                    .findFirst()
                    .orElse(NONE);
        }
    }

    private GridOrder() {}

    /**
     * Returns the shown runs in the query's groups and order.
     *
     * @param all the runs that decide the folders, so that a filter does not change the headings
     */
    static List<RunGroup> arrange(List<GridRun> shown, List<GridRun> all, GridQuery query) {
        Grouping grouping = Grouping.of(query);
        Function<GridRun, String> heading = switch (grouping) {
            case NONE -> run -> "";
            case FOLDER -> sharedFolders(all);
            case TAG -> run -> String.join(", ", run.tags());
        };
        Map<String, String> names = new HashMap<>();
        all.forEach(run -> names.put(run.key(), sortKey(run.name())));
        Comparator<GridRun> byName = Comparator.comparing(run -> names.getOrDefault(run.key(), ""));
        return shown.stream()
                .sorted(orderOf(query, byName).thenComparing(byName))
                .collect(Collectors.groupingBy(heading))
                .entrySet()
                .stream()
                .sorted(Map.Entry.comparingByKey(
                        Comparator.comparing(String::isEmpty).thenComparing(GridOrder::sortKey)))
                .map(group -> new RunGroup(
                        group.getKey().isEmpty() ? grouping.headingOfRest : group.getKey(), group.getValue()))
                .toList();
    }

    private static Comparator<GridRun> orderOf(GridQuery query, Comparator<GridRun> byName) {
        int sign = query.isDescending() ? -1 : 1;
        return switch (query.sortColumn()) {
            case NAME -> query.isDescending() ? byName.reversed() : byName;
            case VERDICT ->
                byValue(run ->
                        sign * run.listed().summary().map(GridOrder::rankOf).orElse(Double.NaN));
            case CHANGED ->
                byValue(run -> sign * (double) run.listed().changed().toEpochMilli());
            default ->
                GridColumn.with(query.parameters()).stream()
                        .filter(column -> column.id().equals(query.sortColumn()))
                        .findFirst()
                        .map(column -> byValue(run -> sign * run.listed().number(column.value())))
                        .orElse(newestUploadFirst());
        };
    }

    /** Live runs come after the uploads, and do not change places as they grow. */
    private static Comparator<GridRun> newestUploadFirst() {
        return byValue(
                run -> run.isLive() ? Double.NaN : -run.listed().changed().toEpochMilli());
    }

    /** NaN comes last in either direction. */
    private static Comparator<GridRun> byValue(ToDoubleFunction<GridRun> value) {
        return Comparator.comparingDouble(value);
    }

    /** The runs that need attention come first. */
    private static double rankOf(RunSummary summary) {
        return summary.figures()
                .map(figures -> figures.outcome().passes() ? 2 : 1)
                .orElse(0);
    }

    /** Returns a text by which model2 comes before model10. */
    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(18 - digits.group().length()) + digits.group());
    }

    /** Returns for each run the nearest folder that it shares with another, since many runs have a folder to themselves. */
    private static Function<GridRun, String> sharedFolders(List<GridRun> all) {
        Map<String, Long> sizes = all.stream()
                .flatMap(run -> foldersAbove(run.listed().root()))
                .collect(Collectors.groupingBy(folder -> folder, Collectors.counting()));
        Function<GridRun, String> nearest = run -> foldersAbove(run.listed().root())
                .filter(folder -> sizes.getOrDefault(folder, 0L) > 1)
                .findFirst()
                .orElse("");
        List<String> folders = all.stream()
                .map(nearest)
                .filter(folder -> !folder.isEmpty())
                .distinct()
                .toList();
        // The folders above all the headings say nothing.
        int start = folders.stream()
                .limit(1)
                .flatMap(GridOrder::foldersAbove)
                .filter(top -> folders.stream().allMatch(folder -> folder.startsWith(top + "/")))
                .findFirst()
                .map(top -> top.length() + 1)
                .orElse(0);
        return nearest.andThen(folder -> folder.isEmpty() ? "" : folder.substring(start));
    }

    /** Returns the folders of a path, with the nearest first. */
    private static Stream<String> foldersAbove(String path) {
        return Stream.iterate(path.lastIndexOf('/'), end -> end > 0, end -> path.lastIndexOf('/', end - 1))
                .map(end -> path.substring(0, end));
    }
}
