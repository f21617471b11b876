package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.isopleth.formats.io.InputFile;

/** Finds the places in an HDF5 file that could hold samples, from the names and shapes alone. */
final class Hdf5Parts {
    private static final int MAX_DEPTH = 8;
    private static final int MAX_GROUPS = 2000;
    /** An array with fewer rows is taken for samples only if its name says so. */
    static final int MIN_ROWS = 20;

    private Hdf5Parts() {}

    /**
     * One such place.
     *
     * @param inGroup the name of the array, or {@link ArrayGuesser#EACH} if each array of the group is a variable
     * @param layout the names of its columns or arrays, by which the analyses of one model are alike
     */
    record Part(String path, Group group, String inGroup, long rows, Set<String> layout) {
        boolean isPandas() {
            return PandasFrame.isFrame(group);
        }
    }

    /** Returns the parts in a group and below it, with the most likely first. */
    static List<Part> below(Group root) {
        List<Part> parts = new ArrayList<>();
        List<Group> level = List.of(root);
        for (int depth = 0; depth <= MAX_DEPTH; depth++) {
            level.forEach(group -> parts.addAll(in(group)));
            level = level.stream()
                    .filter(group -> !PandasFrame.isFrame(group))
                    .flatMap(group -> Hdf5.groupsOf(group).stream())
                    .limit(MAX_GROUPS)
                    .toList();
        }
        parts.sort(Comparator.comparingInt(part -> PartNames.rank(part.path())));
        return parts;
    }

    private static List<Part> in(Group group) {
        String path = Hdf5.pathOf(group);
        if (PandasFrame.isFrame(group)) {
            return List.of(new Part(path, group, ArrayGuesser.EACH, MIN_ROWS, PandasFrame.layoutOf(group)));
        }
        List<Dataset> arrays = Hdf5.datasetsOf(group).stream()
                .filter(array -> Hdf5.mayHoldNumbers(array) && !Hdf5.isDimensionScale(array))
                .toList();
        List<Dataset> variables = arrays.stream()
                .filter(array -> !array.isCompound()
                        && !ArrayGuesser.isBookkeeping(array.getName(), array.getDimensions().length))
                .toList();
        List<Part> whole = arrays.stream()
                .filter(array -> array.isCompound() || (array.getDimensions().length > 1 && variables.contains(array)))
                .map(array -> new Part(Hdf5.pathOf(array), group, array.getName(), rowsOf(array), layoutOf(array)))
                .toList();
        List<Part> usual = whole.stream()
                .filter(part -> PartNames.isUsual(part.path()))
                .sorted(Comparator.comparingInt(
                        part -> PartNames.USUAL.indexOf(part.inGroup().toLowerCase(Locale.ROOT))))
                .toList();
        if (!usual.isEmpty()) {
            return usual;
        }
        List<Part> parts = new ArrayList<>(whole);
        if (variables.size() > 1 || (variables.size() == 1 && whole.isEmpty())) {
            long rows = variables.stream().mapToLong(Hdf5Parts::rowsOf).max().orElse(0);
            Set<String> names = variables.stream().map(Dataset::getName).collect(Collectors.toSet());
            boolean hasTable = arrays.stream().anyMatch(Dataset::isCompound);
            parts.add(hasTable ? parts.size() : 0, new Part(path, group, ArrayGuesser.EACH, rows, names));
        }
        return parts.stream()
                .filter(part -> part.rows() >= MIN_ROWS || PartNames.isUsual(part.path()))
                .toList();
    }

    private static long rowsOf(Dataset array) {
        return NdArray.likelyRows(array.getDimensions());
    }

    private static Set<String> layoutOf(Dataset array) {
        return array.isCompound() ? Set.copyOf(Hdf5.fieldsOf(array)) : Set.of(Hdf5.pathOf(array));
    }

    /**
     * Returns the parts that are separate analyses: those that share most of their columns with the first, or that
     * have the same usual name in another group.
     */
    static List<Part> analysesAmong(List<Part> parts) {
        List<Part> alike = parts.stream()
                .filter(part -> !PartNames.isUnlikely(part.path()) && areAlike(parts.get(0), part))
                .filter(part ->
                        Arrays.stream(part.path().split("/")).noneMatch(step -> step.matches("(?i)prior|.*priors")))
                .toList();
        return alike.size() > 1 ? alike : List.of();
    }

    private static boolean areAlike(Part first, Part other) {
        long shared = other.layout().stream().filter(first.layout()::contains).count();
        return 2 * shared > Math.min(first.layout().size(), other.layout().size())
                || (PartNames.isUsual(first.path())
                        && InputFile.lastPart(first.path()).equals(InputFile.lastPart(other.path())));
    }
}
