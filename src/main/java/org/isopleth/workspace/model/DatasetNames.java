package org.isopleth.workspace.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.formats.FoundRun;

/** Names new datasets so that they can be told apart. Many runs are called chain or base, and differ only in their folders. */
public final class DatasetNames {
    private DatasetNames() {}

    /**
     * Returns the run's own name, with as many of its folders as tell it from the other runs and datasets.
     *
     * @param together the runs that are added with it, including itself
     * @param taken the names of the datasets that are there already
     */
    public static String of(String own, FoundRun run, Collection<FoundRun> together, Collection<String> taken) {
        List<String> choices = qualified(own, run);
        List<List<String>> others = together.stream()
                .filter(other -> !other.id().equals(run.id()) && other.name().equals(run.name()))
                .map(other -> qualified(own, other))
                .toList();
        return choices.stream()
                .filter(name -> !taken.contains(name) && others.stream().noneMatch(names -> names.contains(name)))
                .findFirst()
                .orElse(choices.get(Math.min(1, choices.size() - 1)));
    }

    /** Returns the name alone, then after one folder, then after two, and so on. */
    private static List<String> qualified(String name, FoundRun run) {
        List<String> path = Arrays.asList(run.id().split("/", -1));
        // Some runs are named after their folder.
        int own = path.subList(0, path.size() - 1).lastIndexOf(name);
        List<String> folders = path.subList(0, own < 0 ? path.size() - 1 : own).stream()
                .map(folder -> folder.replaceFirst("(?i)\\.(zip|tgz|tar(\\.\\w+)?)$", "") + "/")
                .toList();
        return IntStream.rangeClosed(0, folders.size())
                .mapToObj(count -> String.join("", folders.subList(folders.size() - count, folders.size())) + name)
                .toList();
    }
}
