package org.isopleth.spec.table;

import java.util.List;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;

/** Titles the runs of a grid by their paths. */
public final class PathTitles {
    private static final int LONGEST = 200;

    private PathTitles() {}

    /** Returns a title for each path. A last part that all the paths share, such as "chain", is left out. */
    public static List<String> of(List<String> paths) {
        boolean shareEnding = paths.size() > 1
                && paths.stream().allMatch(path -> path.contains("/"))
                && paths.stream()
                                .map(path -> path.substring(path.lastIndexOf('/')))
                                .distinct()
                                .count()
                        == 1;
        return paths.stream()
                .map(path -> shareEnding ? path.substring(0, path.lastIndexOf('/')) : path)
                .map(path -> path.length() > LONGEST ? "..." + path.substring(path.length() - LONGEST + 3) : path)
                .toList();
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
