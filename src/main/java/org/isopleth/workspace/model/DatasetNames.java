package org.isopleth.workspace.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.FoundRun;
import org.isopleth.spec.OpenedSpec;

/** Names new datasets so that they can be told apart. Many runs are called chain or base, and differ only in their folders. */
public final class DatasetNames {
    private DatasetNames() {}

    /**
     * Returns each run's own name, with as many folders as tell all the runs from each other and, if they can, from the datasets.
     *
     * @param ownNames of all the runs that are added together
     * @param taken the names of the datasets that are there already
     */
    public static Map<FoundRun, String> of(Map<FoundRun, String> ownNames, Set<String> taken) {
        Map<FoundRun, List<String>> choices = new HashMap<>();
        ownNames.forEach((run, own) -> choices.put(run, qualified(own, run.id())));
        Map<String, Long> counts = choices.values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        // In a grid, a run whose last folder happens to be unique still needs its model's.
        int depth = choices.values().stream()
                .mapToInt(all -> (int) all.stream()
                        .takeWhile(name -> counts.getOrDefault(name, 0L) > 1)
                        .count())
                .max()
                .orElse(0);
        Map<FoundRun, String> names = new HashMap<>();
        choices.forEach((run, all) -> {
            List<String> distinct = all.stream()
                    .skip(Math.min(depth, all.size() - 1))
                    .filter(name -> counts.getOrDefault(name, 0L) == 1)
                    .toList();
            Stream<String> fallback = Stream.concat(
                    distinct.stream().filter(name -> name.contains("/")), Stream.of(all.get(all.size() - 1)));
            names.put(
                    run,
                    Stream.concat(distinct.stream().filter(name -> !taken.contains(name)), fallback)
                            .findFirst()
                            .orElseThrow());
        });
        return names;
    }

    /**
     * Returns the names with as many folders as the longest has, so that their first folders mean the same. A name that a
     * user has typed stays.
     */
    public static List<String> ofEqualDepth(List<StoredDataset> datasets) {
        List<List<String>> choices = datasets.stream()
                .map(dataset -> {
                    String own = OpenedSpec.lastPartOf(dataset.name());
                    List<String> all = qualified(own, dataset.place().runId());
                    return dataset.place().runId().contains(own) && all.contains(dataset.name())
                            ? all
                            : List.of(dataset.name());
                })
                .toList();
        int depth = IntStream.range(0, datasets.size())
                .map(index -> choices.get(index).indexOf(datasets.get(index).name()))
                .max()
                .orElse(0);
        return choices.stream()
                .map(all -> all.get(Math.min(depth, all.size() - 1)))
                .toList();
    }

    /** Returns the name alone, then after one folder, then after two, and so on. */
    private static List<String> qualified(String name, String runId) {
        List<String> path = Arrays.asList(runId.split("/", -1));
        // Some runs are named after their folder.
        int own = path.subList(0, path.size() - 1).lastIndexOf(name);
        List<String> folders = path.subList(0, own < 0 ? path.size() - 1 : own).stream()
                .map(folder -> RerunPaths.ARCHIVE.matcher(folder).replaceFirst("") + "/")
                .toList();
        return IntStream.rangeClosed(0, folders.size())
                .mapToObj(count -> String.join("", folders.subList(folders.size() - count, folders.size())) + name)
                .toList();
    }
}
