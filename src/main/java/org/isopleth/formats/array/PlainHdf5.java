package org.isopleth.formats.array;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;

/**
 * Reads an HDF5 file that no {@link Hdf5Rule} knows. Its top level is the root, or the root's only group. The parts
 * there go by their own names, and deeper ones by their paths.
 */
record PlainHdf5(Hdf5Rule.OpenFile open) {
    static Group topOf(Group root) {
        List<Group> groups = Hdf5.groupsOf(root);
        return Hdf5.datasetsOf(root).isEmpty() && groups.size() == 1 ? groups.get(0) : root;
    }

    static List<String> analysesOf(Group root) {
        Group top = topOf(root);
        return Hdf5Parts.analysesAmong(Hdf5Parts.below(root)).stream()
                .map(part -> isAtTop(part, top) ? part.inGroup() : part.path())
                .toList();
    }

    private static boolean isAtTop(Hdf5Parts.Part part, Group top) {
        return part.group().getAddress() == top.getAddress() && !part.isPandas();
    }

    ParsedRun parsed() {
        ParsedRun parsed = chosenPart();
        return Hdf5.group(open.root(), "posterior")
                        .filter(group -> !PandasFrame.isFrame(group))
                        .isPresent()
                ? parsed.revised("The group posterior is now read as plain arrays, and not as ArviZ's chains of draws.")
                : parsed;
    }

    private ParsedRun chosenPart() {
        Group top = topOf(open.root());
        List<Hdf5Parts.Part> all = Hdf5Parts.below(open.root());
        List<Hdf5Parts.Part> frames = all.stream()
                .filter(part -> part.isPandas() && !part.path().contains("/"))
                .toList();
        List<Hdf5Parts.Part> deeper = Stream.concat(frames.stream(), all.stream())
                .filter(part -> !isAtTop(part, top))
                .distinct()
                .toList();
        boolean topHasSamples = all.stream().anyMatch(part -> isAtTop(part, top) && PartNames.rank(part.path()) < 2);
        if (deeper.isEmpty() || (topHasSamples && frames.isEmpty())) {
            return fromTop(top, all);
        }
        List<String> paths = deeper.stream().map(Hdf5Parts.Part::path).toList();
        Optional<String> wanted = open.corrections().part();
        if (wanted.isPresent() && !paths.contains(wanted.get()) && hasArrays(top) && frames.isEmpty()) {
            return fromTop(top, all);
        }
        String path = PartChoice.chosen(open.file(), paths, open.corrections(), open.warnings());
        ParsedRun parsed = read(deeper.get(paths.indexOf(path))).parts(path, paths);
        warnIfUnlikely(deeper.get(0).group());
        Optional<String> firstAtTop = Hdf5.groupsOf(open.root()).stream()
                .filter(PandasFrame::isFrame)
                .map(Group::getName)
                .findFirst()
                .or(() -> Optional.of("").filter(arrays -> hasArrays(top)));
        return wanted.isEmpty()
                        && firstAtTop.filter(first -> !first.equals(path)).isPresent()
                ? parsed.revised("The samples are now read from " + ReaderMessages.quote(path)
                        + ", and not from what comes first in the file.")
                : parsed;
    }

    private void warnIfUnlikely(Group group) {
        if (open.corrections().part().isEmpty() && PartNames.isUnlikely(group.getName())) {
            open.warnings()
                    .add(open.file().name() + ": the name " + ReaderMessages.quote(group.getName())
                            + " suggests that these rows are not the posterior. Check that it is the right file.");
        }
    }

    private static boolean hasArrays(Group group) {
        return Hdf5.datasetsOf(group).stream().anyMatch(Hdf5::mayHoldNumbers);
    }

    /** Reads the top level, unless the user chose a deeper part. Only likely ones among those are offered. */
    private ParsedRun fromTop(Group top, List<Hdf5Parts.Part> all) {
        List<Hdf5Parts.Part> deeper =
                all.stream().filter(part -> !isAtTop(part, top)).toList();
        List<Hdf5Parts.Part> analyses = Hdf5Parts.analysesAmong(all);
        List<String> offered = deeper.stream()
                .filter(part -> PartNames.rank(part.path()) == 0 || analyses.contains(part))
                .map(Hdf5Parts.Part::path)
                .toList();
        for (Hdf5Parts.Part part : deeper) {
            if (open.corrections().part().equals(Optional.of(part.path()))) {
                Stream<String> atTop =
                        all.stream().filter(other -> isAtTop(other, top)).map(Hdf5Parts.Part::inGroup);
                return read(part)
                        .parts(
                                part.path(),
                                Stream.concat(atTop, offered.stream()).toList());
            }
        }
        NamedArrays arrays = arraysOf(top, Hdf5.datasetsOf(top));
        var known = new SamplerArrays(open, top);
        known.describe(arrays);
        warnIfUnlikely(top);
        return known.completed(
                new ArrayGuesser(Hdf5Reader.FORMAT, open.file(), arrays, known.corrections(), open.warnings())
                        .parsed(offered));
    }

    private ParsedRun read(Hdf5Parts.Part part) {
        if (part.isPandas()) {
            return new PandasFrame(open, part.group()).parsed();
        }
        List<Dataset> wanted = Hdf5.dataset(part.group(), part.inGroup())
                .filter(Dataset::isCompound)
                .map(List::of)
                .orElseGet(() -> Hdf5.datasetsOf(part.group()));
        return new ArrayGuesser(
                        Hdf5Reader.FORMAT,
                        open.file(),
                        arraysOf(part.group(), wanted),
                        open.corrections(),
                        open.warnings())
                .parsedAt(part.inGroup());
    }

    private NamedArrays arraysOf(Group group, List<Dataset> datasets) {
        var arrays = new NamedArrays();
        open.hdf5().expect(datasets);
        group.getAttributes().keySet().stream()
                .filter(NamedArrays::isEvidence)
                .forEach(name -> arrays.addScalar(name, Hdf5.numberAttribute(group, name)));
        for (Dataset dataset : datasets) {
            if (Hdf5.isDimensionScale(dataset) && dataset.getJavaType() != String.class) {
                continue;
            }
            List<NdArray> numbers = open.hdf5().numbers(dataset);
            if (dataset.isCompound()) {
                arrays.addFields(dataset.getName(), numbers);
            } else if (dataset.isScalar()) {
                arrays.addScalar(dataset.getName(), Hdf5.number(dataset));
            } else if (numbers.isEmpty()) {
                arrays.addTexts(dataset.getName(), Hdf5.texts(dataset));
            } else {
                numbers.forEach(arrays::add);
            }
        }
        return arrays;
    }
}
