package org.isopleth.spec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.samples.RunSource;

/** Names the datasets of a figure so that no two that lack a label look alike. */
public final class DatasetTitles {
    private DatasetTitles() {}

    /**
     * Returns a name for each dataset. One that is shared gets as many of its folders as tell it apart, and failing
     * that its number.
     *
     * @param names the datasets' own names
     */
    public static List<String> of(List<DatasetSpec> datasets, List<String> names) {
        List<String> titles = new ArrayList<>(names);
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            boolean isPrior = datasets.get(index).samplesPrior();
            List<DatasetSpec> namesakes = IntStream.range(0, names.size())
                    .filter(other -> names.get(other).equals(name))
                    .mapToObj(datasets::get)
                    .filter(other -> !other.options().has(DatasetOptions.LABEL) && other.samplesPrior() == isPrior)
                    .toList();
            if (namesakes.size() > 1 && namesakes.contains(datasets.get(index))) {
                titles.set(index, byPath(datasets.get(index), namesakes, name));
            }
            if (isPrior) {
                titles.set(index, "Prior of " + titles.get(index));
            }
        }
        List<String> shown = IntStream.range(0, names.size())
                .mapToObj(index -> datasets.get(index).titleOr(titles.get(index)))
                .toList();
        return IntStream.range(0, names.size())
                .mapToObj(index -> titles.get(index)
                        + (shown.get(index).equals(titles.get(index))
                                        && Collections.frequency(shown, titles.get(index)) > 1
                                ? " (" + (index + 1) + ")"
                                : ""))
                .toList();
    }

    private static String byPath(DatasetSpec dataset, List<DatasetSpec> namesakes, String name) {
        List<String> path = partsOf(dataset, name);
        List<List<String>> others = namesakes.stream()
                .map(other -> partsOf(other, name))
                .filter(other -> !other.equals(path))
                .toList();
        int depth = 1;
        while (depth < path.size() && sharesEnding(path, others, depth)) {
            depth++;
        }
        String ending = String.join("/", ending(path, depth));
        // Two files in one folder, such as run.csv and run.npy, differ only in their full names.
        boolean otherFile = namesakes.stream()
                .anyMatch(other -> isPath(other)
                        && partsOf(other, name).equals(path)
                        && !OpenedSpec.lastPartOf(other.source()).equals(OpenedSpec.lastPartOf(dataset.source())));
        return otherFile && isPath(dataset)
                ? ending.substring(0, ending.length() - name.length()) + OpenedSpec.lastPartOf(dataset.source())
                : ending;
    }

    private static boolean sharesEnding(List<String> path, List<List<String>> others, int depth) {
        return others.stream().anyMatch(other -> ending(other, depth).equals(ending(path, depth)));
    }

    private static List<String> ending(List<String> path, int depth) {
        return path.subList(Math.max(0, path.size() - depth), path.size());
    }

    private static boolean isPath(DatasetSpec dataset) {
        return !dataset.source().isEmpty()
                && Arrays.stream(RunSource.values()).noneMatch(kind -> kind.matches(dataset.source()));
    }

    /** Returns the folders of a run and then its name. The source may be the run's root, one of its files or its folder. */
    private static List<String> partsOf(DatasetSpec dataset, String name) {
        List<String> parts = new ArrayList<>();
        if (isPath(dataset)) {
            parts.addAll(List.of(dataset.source().split("[/\\\\]")));
            parts.removeAll(List.of("", ".", ".."));
        }
        if (!parts.isEmpty() && parts.get(parts.size() - 1).startsWith(name)) {
            parts.remove(parts.size() - 1);
        }
        parts.add(name);
        return parts;
    }
}
