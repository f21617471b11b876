package org.isopleth.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RunCandidate;
import org.jspecify.annotations.Nullable;

/**
 * The files that make up a run: enough of them to be read as it would be among all the others.
 *
 * @param passedOver why each entry that seems to belong to it is not opened
 * @param absence why there is no run, if there is none
 */
record RunFiles(
        Kind kind,
        List<String> names,
        Set<String> chains,
        Set<String> companions,
        Map<String, String> passedOver,
        @Nullable String absence) {
    enum Kind {
        APPENDED,
        /** Appended to as well, but only its first rows show its format. */
        PLAIN,
        REWRITTEN,
        ARCHIVE
    }

    /** @param watched the files whose change could alter the run, or make them join it */
    record Found(RunFiles files, Set<String> watched) {}

    static Found absent(String reason, Set<String> watched) {
        return new Found(new RunFiles(Kind.REWRITTEN, List.of(), Set.of(), Set.of(), Map.of(), reason), watched);
    }

    static Found inArchive(String name) {
        return new Found(
                new RunFiles(Kind.ARCHIVE, List.of(name), Set.of(name), Set.of(), Map.of(), null), Set.of(name));
    }

    /** Whether a file's old bytes stay as they are when it gets longer. */
    boolean mayGrow(String name) {
        return (kind == Kind.APPENDED || kind == Kind.PLAIN) && !companions.contains(name);
    }

    static RunScan scan(RunLocation place, Collection<InputFile> files, Map<String, String> passedOver) {
        FileListing listing = FileListing.of(List.copyOf(files));
        passedOver.forEach(listing::passOver);
        var scan = new RunScan(RunScan.Purpose.READ, place.formats());
        scan.add(listing, listing.files().stream().filter(place::mayStartAt).toList());
        return scan;
    }

    static Found among(List<InputFile> all, Map<String, String> passedOver, RunLocation place) {
        try (RunScan scan = scan(place, all, passedOver)) {
            List<RunCandidate> runs = scan.runsAt(place.id());
            Set<String> taken = namesOf(scan.runs().stream().flatMap(run -> run.files().stream()));
            List<InputFile> near = all.stream().filter(place::mayStartAt).toList();
            Set<String> watched = namesOf(near.stream()
                    .filter(file ->
                            place.isTwin(file) || !(taken.contains(file.name()) || RunFinder.isSideFile(file))));
            Map<String, String> unopened = new TreeMap<>(passedOver);
            unopened.keySet()
                    .removeIf(name ->
                            !place.extendsId(name) && runs.stream().noneMatch(run -> name.startsWith(run.root())));
            watched.addAll(unopened.keySet());
            if (runs.isEmpty()) {
                watched.addAll(namesOf(near.stream())); // The first bytes of a chain can pass for a table of its own.
                return absent(String.valueOf(scan.nothingAt(place.id()).getMessage()), watched);
            }
            Set<InputFile> files = new HashSet<>();
            for (RunCandidate run : runs) {
                files.addAll(run.files());
                files.addAll(warnedOf(run, all, taken));
                watched.addAll(namesOf(mayJoin(run, all)));
            }
            files.addAll(signs(runs, files, near, unopened, place));
            Set<String> names = namesOf(files.stream());
            watched.addAll(names);
            Set<String> chains = namesOf(runs.stream().flatMap(run -> run.reader().chains().stream()));
            Set<String> companions = namesOf(runs.stream().flatMap(run -> run.reader().companions().stream()));
            return new Found(
                    new RunFiles(kindOf(runs), List.copyOf(names), chains, companions, unopened, null), watched);
        }
    }

    private static Set<String> namesOf(Stream<InputFile> files) {
        return files.map(InputFile::name).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Kind kindOf(List<RunCandidate> runs) {
        if (runs.stream().anyMatch(run -> run.reader().format().writing() == Format.Writing.REWRITTEN)) {
            return Kind.REWRITTEN;
        }
        return runs.stream().anyMatch(RunCandidate::isPlain) ? Kind.PLAIN : Kind.APPENDED;
    }

    /** The files that are not read, but that its warnings name: lost chains, and ranges that do not apply. */
    private static List<InputFile> warnedOf(RunCandidate run, List<InputFile> all, Set<String> taken) {
        String pattern = FileNames.withoutLastNumber(run.reader().chains().get(0));
        return all.stream()
                .filter(file -> file.plainName().equals(run.root() + ".ranges")
                        || (!run.notes().isEmpty()
                                && !taken.contains(file.name())
                                && FileNames.withoutLastNumber(file).equals(pattern)))
                .toList();
    }

    /** Returns the files with no header yet that could become chains of the run, if its chains can have any name. */
    private static Stream<InputFile> mayJoin(RunCandidate run, List<InputFile> all) {
        String extension = run.reader().chains().get(0).extension();
        return run.reader().format().writing() == Format.Writing.APPENDED_UNDER_ANY_NAME
                ? all.stream().filter(file -> file.extension().equals(extension) && lacksFirstLine(file))
                : Stream.empty();
    }

    static boolean lacksFirstLine(InputFile file) {
        try {
            return Preamble.of(file).firstLine().isEmpty();
        } catch (BadInputException noText) {
            return false;
        }
    }

    /** What else must be there for the runs to be known for what they are, such as a file only PolyChord writes. */
    private static List<InputFile> signs(
            List<RunCandidate> runs,
            Set<InputFile> files,
            List<InputFile> near,
            Map<String, String> passedOver,
            RunLocation place) {
        Stream<List<InputFile>> byProducts = near.stream()
                .filter(file -> runs.stream().anyMatch(run -> run.byProducts().contains(file.plainName())))
                .sorted(FileNames.IN_ORDER)
                .map(List::of);
        return Stream.concat(Stream.of(List.<InputFile>of()), byProducts)
                .filter(more -> {
                    Set<InputFile> tried = new HashSet<>(files);
                    tried.addAll(more);
                    try (RunScan alone = scan(place, tried, passedOver)) {
                        return outline(alone.runsAt(place.id())).equals(outline(runs));
                    }
                })
                .findFirst()
                .orElse(near);
    }

    private static List<Object> outline(List<RunCandidate> runs) {
        List<Object> facts = new ArrayList<>();
        runs.forEach(run -> facts.add(List.of(run.reader(), run.name(), run.notes())));
        return facts;
    }
}
