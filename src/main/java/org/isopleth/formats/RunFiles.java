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
 * The files that make up a run. They are enough for it to be read just as it would be among all the files of its
 * folder.
 *
 * @param skipped the reason for not opening each entry that seems to belong to the run
 * @param absence the reason why there is no run; null if there is one
 */
record RunFiles(
        Kind kind,
        List<String> names,
        Set<String> chains,
        Set<String> companions,
        Map<String, String> skipped,
        @Nullable String absence) {
    enum Kind {
        APPENDED,
        /** Rows are appended here too, but only the first rows show the format. */
        PLAIN,
        REWRITTEN,
        ARCHIVE
    }

    /**
     * The result of a search for a run's files.
     *
     * @param watched the files whose change could alter the run, or make them join it
     */
    record Found(RunFiles files, Set<String> watched) {}

    static Found absent(String reason, Set<String> watched) {
        return new Found(new RunFiles(Kind.REWRITTEN, List.of(), Set.of(), Set.of(), Map.of(), reason), watched);
    }

    static Found inArchive(String name) {
        return new Found(
                new RunFiles(Kind.ARCHIVE, List.of(name), Set.of(name), Set.of(), Map.of(), null), Set.of(name));
    }

    /** Returns whether a file's old bytes stay as they are when it gets longer. */
    boolean mayGrow(String name) {
        return (kind == Kind.APPENDED || kind == Kind.PLAIN) && !companions.contains(name);
    }

    static RunScan scan(RunLocation location, Collection<InputFile> files, Map<String, String> skipped) {
        FileListing listing = FileListing.of(List.copyOf(files));
        skipped.forEach(listing::skip);
        var scan = new RunScan(RunScan.Purpose.READ, location.formats());
        scan.add(listing, listing.files().stream().filter(location::mayStartAt).toList());
        return scan;
    }

    static Found among(List<InputFile> all, Map<String, String> skipped, RunLocation location) {
        try (RunScan scan = scan(location, all, skipped)) {
            List<RunCandidate> runs = scan.runsAt(location.id());
            Set<String> taken = namesOf(scan.runs().stream().flatMap(run -> run.files().stream()));
            List<InputFile> near = all.stream().filter(location::mayStartAt).toList();
            Set<String> watched = namesOf(near.stream()
                    .filter(file -> location.differsOnlyByNumber(file)
                            || !(taken.contains(file.name()) || RunFinder.isSideFile(file))));
            Map<String, String> unopened = new TreeMap<>(skipped);
            unopened.keySet()
                    .removeIf(name ->
                            !location.extendsId(name) && runs.stream().noneMatch(run -> name.startsWith(run.root())));
            watched.addAll(unopened.keySet());
            if (runs.isEmpty()) {
                watched.addAll(namesOf(near.stream())); // The first bytes of a chain can pass for a table of its own.
                return absent(String.valueOf(scan.nothingAt(location.id()).getMessage()), watched);
            }
            Set<InputFile> files = new HashSet<>();
            for (RunCandidate run : runs) {
                files.addAll(run.files());
                files.addAll(filesInWarnings(run, all, taken));
                watched.addAll(namesOf(mayJoin(run, all)));
            }
            files.addAll(identifyingFiles(runs, files, near, unopened, location));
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

    /**
     * Returns the files that are not read but that the run's warnings name: lost chains, and ranges that do not apply.
     */
    private static List<InputFile> filesInWarnings(RunCandidate run, List<InputFile> all, Set<String> taken) {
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

    /** Returns the other files that are needed to recognise the runs, such as a file that only PolyChord writes. */
    private static List<InputFile> identifyingFiles(
            List<RunCandidate> runs,
            Set<InputFile> files,
            List<InputFile> near,
            Map<String, String> skipped,
            RunLocation location) {
        Stream<List<InputFile>> byProducts = near.stream()
                .filter(file -> runs.stream().anyMatch(run -> run.byProducts().contains(file.plainName())))
                .sorted(FileNames.IN_ORDER)
                .map(List::of);
        return Stream.concat(Stream.of(List.<InputFile>of()), byProducts)
                .filter(more -> {
                    Set<InputFile> tried = new HashSet<>(files);
                    tried.addAll(more);
                    try (RunScan alone = scan(location, tried, skipped)) {
                        return summaryOf(alone.runsAt(location.id())).equals(summaryOf(runs));
                    }
                })
                .findFirst()
                .orElse(near);
    }

    private static List<Object> summaryOf(List<RunCandidate> runs) {
        List<Object> facts = new ArrayList<>();
        runs.forEach(run -> facts.add(List.of(run.reader(), run.name(), run.notes())));
        return facts;
    }
}
