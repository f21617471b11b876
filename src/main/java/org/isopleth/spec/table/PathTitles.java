package org.isopleth.spec.table;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;

/** Titles the runs of a grid by their paths. */
public final class PathTitles {
    private static final int LONGEST = 200;

    private PathTitles() {}

    /** Returns a title for each path. A last part that several share, such as "chain", is left out of a run that is alone in its folder. */
    public static List<String> of(List<String> paths) {
        Map<String, Long> endings = paths.stream()
                .collect(Collectors.groupingBy(
                        path -> path.substring(path.lastIndexOf('/') + 1), Collectors.counting()));
        Map<String, Long> folders =
                paths.stream().collect(Collectors.groupingBy(PathTitles::folderOf, Collectors.counting()));
        return paths.stream()
                .map(path -> path.contains("/")
                                && endings.getOrDefault(path.substring(path.lastIndexOf('/') + 1), 0L) > 1
                                && folders.getOrDefault(folderOf(path), 0L) == 1
                                && !paths.contains(folderOf(path))
                        ? folderOf(path)
                        : path)
                .map(path -> path.length() > LONGEST ? "..." + path.substring(path.length() - LONGEST + 3) : path)
                .toList();
    }

    private static String folderOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** Makes the first folder of a dataset's label its heading, unless it has one. */
    public static DatasetSpec underItsFolder(DatasetSpec dataset) {
        String[] parts = dataset.options().text(DatasetOptions.LABEL).split("/", 2);
        return parts.length < 2
                        || parts[0].isBlank()
                        || parts[1].isBlank()
                        || parts[0].contains("$")
                        || !dataset.group().isEmpty()
                ? dataset
                : dataset.with(DatasetOptions.GROUP, parts[0]).with(DatasetOptions.LABEL, parts[1]);
    }
}
