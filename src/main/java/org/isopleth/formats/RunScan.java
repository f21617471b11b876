package org.isopleth.formats;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.Archive;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.Folders;
import org.isopleth.formats.io.HeapPool;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.samples.Run;

/**
 * A search for runs in files and archives. It also records why each other file is not a run. Closing it closes the
 * archives.
 */
final class RunScan implements AutoCloseable {
    private static final String EXPECTED =
            "\nIsopleth expects the files that a sampler wrote, such as chains in text, CSV, netCDF, HDF5 or JSON,"
                    + " a NumPy array, or a table with a row for each sample.";

    /** The reason for a scan: to read the runs, or only to list them. */
    enum Purpose {
        LIST,
        READ
    }

    private final Purpose purpose;
    private final FormatList formats;
    private final List<RunCandidate> runs = new ArrayList<>();
    private final Map<String, String> refusals = new TreeMap<>();
    private final Set<String> sideFiles = new HashSet<>();
    private final List<Archive> archives = new ArrayList<>();

    RunScan(Purpose purpose) {
        this(purpose, Formats.ALL);
    }

    RunScan(Purpose purpose, FormatList formats) {
        this.formats = formats;
        this.purpose = purpose;
    }

    /** Scans the wanted files below a folder, including the contents of archives. */
    void addFolder(Path folder, String name, Predicate<InputFile> wanted) {
        FileListing listing = Folders.below(folder, name);
        List<InputFile> loose = new ArrayList<>();
        for (InputFile file : listing.files().stream().filter(wanted).toList()) {
            if (!isArchive(file)) {
                loose.add(file);
                continue;
            }
            try {
                addArchive(folder.resolve(file.name()), file, wanted);
            } catch (BadInputException refusal) {
                refusals.put(file.name(), String.valueOf(refusal.getMessage()));
            } catch (InvalidPathException unspellable) {
                refusals.put(
                        file.name(),
                        file.name() + " has a name with characters that this locale does not support. Rename it.");
            }
        }
        add(listing, loose);
    }

    /**
     * Returns whether the file is an archive. One that cannot be opened counts as a loose file, since it may be a chain
     * that a run needs.
     */
    private static boolean isArchive(InputFile file) {
        try {
            return Archive.is(file);
        } catch (BadInputException unreadable) {
            return false;
        }
    }

    void addArchive(Path path, InputFile file, Predicate<InputFile> wanted) {
        Archive archive = Archive.open(path, file, purpose == Purpose.LIST);
        archives.add(archive);
        int before = runs.size();
        add(archive.listing(), archive.listing().files().stream().filter(wanted).toList());
        if (purpose == Purpose.LIST || runs.size() == before) {
            archives.remove(archives.size() - 1).close();
        }
    }

    /** Scans the files beside a path that could belong to the same run. */
    void addNeighbours(Path path) {
        FileListing listing = Folders.beside(path, this::siblingFilesOf);
        String start = formats.sharedPrefix(Folders.nameOf(path));
        add(
                listing,
                listing.files().stream()
                        .filter(file -> file.name().startsWith(start))
                        .toList());
    }

    private List<String> siblingFilesOf(String folderName) {
        return formats.siblingFilesOf(folderName).stream()
                .map(RecognitionRule.SiblingFile::pathFromChains)
                .toList();
    }

    /** Scans a folder that the user has named. If a sampler keeps part of its run outside such a folder, that is read too. */
    void addNamedFolder(Path folder) {
        if (siblingFilesOf(Folders.nameOf(folder)).stream()
                .noneMatch(name -> Files.isRegularFile(folder.resolve(name)))) {
            addFolder(folder, Folders.nameOf(folder), file -> true);
            return;
        }
        FileListing listing = Folders.beside(folder.resolve("any"), this::siblingFilesOf);
        add(listing, listing.files());
    }

    /** Scans some of the files of a listing, without opening archives. */
    void add(FileListing listing, List<InputFile> files) {
        refusals.putAll(listing.skipped());
        files.stream().filter(RunFinder::isSideFile).forEach(file -> sideFiles.add(file.name()));
        runs.addAll(new RunFinder(formats, listing, refusals).findAmong(files));
    }

    /**
     * Returns a test for the files that could belong to the run with this id, which saves opening other archives and
     * folders.
     */
    Predicate<InputFile> mayBelongTo(String id) {
        int nameStart = id.lastIndexOf('/') + 1;
        String prefix = id.substring(0, nameStart) + formats.sharedPrefix(id.substring(nameStart));
        return file -> file.name().startsWith(prefix) || id.startsWith(file.name() + "/");
    }

    /** Reads one of the runs that were found. */
    Run read(RunCandidate run, ReadingCorrections corrections, HeapPool pool) {
        return new CandidateReader(run, formats).read(corrections, pool);
    }

    List<RunCandidate> runs() {
        return runs.stream().sorted(Comparator.comparing(RunCandidate::id)).toList();
    }

    /** Returns the runs that a path stands for: as an id, a file, a root, or a folder in an archive. */
    List<RunCandidate> runsAt(String path) {
        List<Predicate<RunCandidate>> meanings = List.of(
                run -> run.id().equals(path),
                run -> run.uses(path),
                run -> run.root().equals(path) && !refusals.containsKey(path),
                run -> run.uses(path + ".txt"),
                run -> sideFiles.contains(path) && isSideFileOf(run.root(), path),
                run -> run.id().startsWith(path + "/"));
        for (Predicate<RunCandidate> meaning : meanings) {
            List<RunCandidate> matches = runs().stream().filter(meaning).toList();
            if (!matches.isEmpty()) {
                return matches;
            }
        }
        return List.of();
    }

    private static boolean isSideFileOf(String root, String file) {
        return file.startsWith(root + ".")
                && file.substring(root.length()).matches("(\\.(input|updated|minimum|bestfit))?\\.[^./]+");
    }

    /** Returns the reason for skipping each file that could have held samples but belongs to no run. */
    List<String> skipped() {
        return refusals.entrySet().stream()
                .filter(refusal -> !sideFiles.contains(refusal.getKey()))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
    }

    /** Returns the error that says why there is no run at a path. */
    BadInputException nothingAt(String path) {
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            if (!sideFiles.contains(path) && (path + "/").startsWith(refusal.getKey() + "/")) {
                return new BadInputException(refusal.getValue());
            }
        }
        String stem = sideFiles.contains(path) && path.contains(".") ? path.substring(0, path.lastIndexOf('.')) : path;
        List<String> reasons = reasons(stem);
        if (!reasons.isEmpty()) {
            return new BadInputException("There is no run at " + path + ". These files were seen:"
                    + ReaderMessages.list(reasons) + EXPECTED);
        }
        return new BadInputException("There is no file or run named " + path + "."
                + (runs.isEmpty()
                        ? " Check the path." + EXPECTED
                        : " These runs are there:"
                                + ReaderMessages.list(
                                        runs().stream().map(RunCandidate::id).toList())));
    }

    /** Returns the error that says why there is no run in a whole folder or archive. */
    BadInputException nothingIn(String container) {
        List<String> reasons = reasons("");
        return new BadInputException("No run was found in " + container
                + (reasons.isEmpty() ? ": no file could be seen." : ":" + ReaderMessages.list(reasons))
                + EXPECTED);
    }

    /**
     * Returns why the files with this prefix were refused. Side files are seldom the cause, so they are named only if
     * there is nothing else.
     */
    private List<String> reasons(String start) {
        List<String> files = refusals.keySet().stream()
                .filter(file -> file.startsWith(start))
                .toList();
        boolean onlySideFiles = sideFiles.containsAll(files);
        return files.stream()
                .filter(file -> onlySideFiles || !sideFiles.contains(file))
                .map(refusals::get)
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        archives.forEach(Archive::close);
    }
}
