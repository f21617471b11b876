package org.isopleth.workspace.model;

import java.util.List;
import java.util.Optional;
import org.isopleth.core.WordFilter;
import org.isopleth.report.runs.ListedRun;

/**
 * A row of the grid: a dataset, or a run in one of the host's folders that the caller has no dataset for.
 *
 * @param key the source of the dataset, or else a text that stands for the run's place
 * @param limitNames the parameters whose limits can be asked for
 * @param isCurrent false while there is no summary, or only one of files that may have changed since
 */
public record GridRun(
        String key,
        String name,
        StoredDataset.Place place,
        Optional<StoredDataset> dataset,
        ListedRun listed,
        List<String> limitNames,
        boolean isCurrent) {
    /** Returns the parameters of which any of these runs has a limit, in the order in which they first come. */
    public static List<String> limitNamesOf(List<GridRun> runs) {
        return runs.stream().flatMap(run -> run.limitNames.stream()).distinct().toList();
    }

    public boolean isLive() {
        return !place.liveFolder().isEmpty();
    }

    /** Returns the project of its dataset, or an empty text if it has none. */
    public String project() {
        return dataset.map(StoredDataset::project).orElse("");
    }

    public List<String> tags() {
        return dataset.map(StoredDataset::tags).orElse(List.of());
    }

    /** Returns whether its name, path and tags pass the filter. */
    public boolean matches(WordFilter filter) {
        return filter.matches(name + "\n" + listed.root() + "\n" + String.join("\n", tags()));
    }
}
