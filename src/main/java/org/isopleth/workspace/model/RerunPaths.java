package org.isopleth.workspace.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.formats.FoundRun;

/** Finds the datasets that have the name and the folders of uploaded runs. Where that is in doubt, it finds none. */
public final class RerunPaths {
    static final Pattern ARCHIVE = Pattern.compile("(?i)\\.(zip|tgz|tar(\\.\\w+)?)$");

    private RerunPaths() {}

    private record Candidate(StoredDataset dataset, List<String> parts) {}

    /** Returns the dataset of each run that has one, in the runs' order. */
    public static Map<FoundRun, StoredDataset> match(List<FoundRun> runs, List<StoredDataset> datasets) {
        return match(runs, datasets, false);
    }

    /** Returns what is worth a question. Files that are picked one by one lose their folders, so a name that only one dataset has will do. */
    public static Map<FoundRun, StoredDataset> candidates(List<FoundRun> runs, List<StoredDataset> datasets) {
        return match(runs, datasets, true);
    }

    private static Map<FoundRun, StoredDataset> match(
            List<FoundRun> runs, List<StoredDataset> datasets, boolean byNameToo) {
        Map<String, List<Candidate>> byName = datasets.stream()
                .map(dataset -> new Candidate(dataset, partsOf(dataset.place().runId())))
                .collect(Collectors.groupingBy(
                        each -> each.parts().get(each.parts().size() - 1)));
        Map<FoundRun, StoredDataset> matches = new LinkedHashMap<>();
        for (FoundRun run : runs) {
            List<String> parts = partsOf(run.id());
            List<Candidate> named = byName.getOrDefault(parts.get(parts.size() - 1), List.of());
            boolean isOnlyOne = byNameToo
                    && named.size() == 1
                    && Math.min(parts.size(), named.get(0).parts().size()) == 1;
            List<StoredDataset> alike = named.stream()
                    .filter(each -> (isOnlyOne || endAlike(parts, each.parts())) && isSameAnalysis(run, each.dataset()))
                    .map(Candidate::dataset)
                    .toList();
            List<StoredDataset> exact = alike.stream()
                    .filter(each -> each.place().runId().equals(run.id()))
                    .toList();
            Optional.of(exact.isEmpty() ? alike : exact)
                    .filter(best -> best.size() == 1)
                    .ifPresent(best -> matches.put(run, best.get(0)));
        }
        Map<String, Long> claims =
                matches.values().stream().collect(Collectors.groupingBy(StoredDataset::id, Collectors.counting()));
        matches.values().removeIf(dataset -> claims.getOrDefault(dataset.id(), 0L) > 1);
        return matches;
    }

    /** Returns whether two paths can be those of one run: one ends with the other, or has no folder. */
    public static boolean mayBeSame(String one, String other) {
        List<String> first = partsOf(one);
        List<String> second = partsOf(other);
        return Math.min(first.size(), second.size()) == 1 || endAlike(first, second);
    }

    /** Returns the folders of a run, each with its slash. */
    public static String foldersOf(String id) {
        List<String> parts = partsOf(id);
        return parts.stream()
                .limit(parts.size() - 1L)
                .map(folder -> folder + "/")
                .collect(Collectors.joining());
    }

    private static boolean isSameAnalysis(FoundRun run, StoredDataset dataset) {
        return run.analysis().isEmpty()
                || run.analysis().equals(run.with(dataset.corrections()).analysis());
    }

    /** Returns the folders and the name. An archive counts as a folder only if it has none inside, since a rerun is often packed under another name. */
    private static List<String> partsOf(String id) {
        List<String> all = Arrays.asList(id.split("/", -1));
        List<String> parts = new ArrayList<>();
        for (int k = 0; k < all.size(); k++) {
            if (k >= all.size() - 2 || !ARCHIVE.matcher(all.get(k)).find()) {
                parts.add(ARCHIVE.matcher(all.get(k)).replaceFirst(""));
            }
        }
        return parts;
    }

    /** One path may start further up than the other, but a run in a folder is never taken for one in none. */
    private static boolean endAlike(List<String> one, List<String> other) {
        int shared = Math.min(one.size(), other.size());
        return (shared > 1 || one.size() == other.size())
                && one.subList(one.size() - shared, one.size())
                        .equals(other.subList(other.size() - shared, other.size()));
    }
}
