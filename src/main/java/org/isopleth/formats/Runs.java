package org.isopleth.formats;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.Archive;
import org.isopleth.formats.io.Folders;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads runs. Every error in the input, or in accessing it, is a {@link BadInputException} whose message
 * names files by relative paths only.
 */
public final class Runs {
    private static final List<String> ROOT_ENDINGS = List.of("_1.txt", ".1.txt", ".paramnames");

    private Runs() {}

    /** Makes all reads share a quarter of the heap, as a server must. Until this is called, each read may take half. */
    public static void shareMemoryBetweenReads() {
        HeapBudget.shareWithOthers();
    }

    /**
     * Reads the one run at a chain root such as {@code chains/base}, at any of its files, in a folder, in an archive,
     * or at {@code runs.zip/id}.
     */
    public static Run read(Path root) {
        return read(root, ReadingCorrections.NONE);
    }

    public static Run read(Path root, ReadingCorrections corrections) {
        return requireNoObjection(at(root, reading(corrections)));
    }

    /** Refuses a run to whose reading there is an objection. */
    public static Run requireNoObjection(Run run) {
        run.provenance().objection().ifPresent(objection -> {
            throw new BadInputException(objection.inWords());
        });
        return run;
    }

    private static BiFunction<RunScan, RunCandidate, Run> reading(ReadingCorrections corrections) {
        return (scan, run) -> scan.read(run, corrections, HeapBudget.pool());
    }

    /** Applies the function to the one run at a root, while any archive that holds it is open. */
    static <T> T at(Path root, BiFunction<RunScan, RunCandidate, T> use) {
        boolean isFolder = isFolder(root);
        try (var scan = new RunScan(RunScan.Purpose.READ)) {
            Path archive = isFolder ? null : enclosingArchive(root);
            if (isFolder || root.equals(archive)) {
                if (isFolder) {
                    scan.addNamedFolder(root);
                } else {
                    addAll(scan, root);
                }
                if (scan.runs().isEmpty()) {
                    throw scan.nothingIn(describe(root));
                }
                return theOnlyRun(
                        scan, scan.runs(), Folders.nameOf(root), isFolder ? Folders.nameOf(root) + "/" : "", use);
            }
            if (archive != null) {
                String name = Folders.nameOf(archive);
                String path = name + "/" + slashed(archive.relativize(root));
                String folder = path.substring(0, path.lastIndexOf('/') + 1);
                scan.addArchive(
                        archive,
                        Folders.fileAt(archive, name),
                        file -> file.name().startsWith(folder));
                return at(scan, path, use);
            }
            scan.addNeighbours(root);
            return at(scan, Folders.nameOf(root), use);
        }
    }

    /**
     * Reads a run by the id that {@link #find} gave it. The id is only compared with those found, never opened. A run with
     * an objection is not refused here, since one that is already stored must still open.
     */
    public static Run read(Path folderOrArchive, String id, ReadingCorrections corrections) {
        try (var scan = new RunScan(RunScan.Purpose.READ)) {
            if (!Files.isDirectory(folderOrArchive)) {
                String idPrefix = addAll(scan, folderOrArchive);
                return readAt(
                        scan,
                        scan.runsAt(idPrefix + id).isEmpty() && id.startsWith(idPrefix) ? id : idPrefix + id,
                        corrections);
            }
            scan.addFolder(folderOrArchive, "", scan.mayBelongTo(id));
            if (!scan.runsAt(id).isEmpty()) {
                return readAt(scan, id, corrections);
            }
            // The id may have been found in an archive that has since been copied to this folder.
            for (FoundRun run : find(folderOrArchive)) {
                if (run.id().equals(run.files().get(0) + "/" + id)) {
                    return read(folderOrArchive, run.id(), corrections);
                }
            }
            throw scan.nothingAt(id);
        }
    }

    /**
     * Lists the runs in a folder, its subfolders and its archives, or in one archive, in the order of their ids. Only
     * the start of each file is looked at. Links that lead out of the folder are not followed.
     */
    public static List<FoundRun> find(Path folderOrArchive) {
        try (var scan = new RunScan(RunScan.Purpose.LIST)) {
            String idPrefix = addAll(scan, folderOrArchive);
            boolean isLooseFile = idPrefix.isEmpty() && !Files.isDirectory(folderOrArchive);
            List<RunCandidate> runs = isLooseFile ? scan.runsAt(Folders.nameOf(folderOrArchive)) : scan.runs();
            return runs.stream().map(run -> FoundRun.of(run, idPrefix)).toList();
        }
    }

    /**
     * The result of scanning a folder.
     *
     * @param skipped a sentence for each file that could have held samples but belongs to no run
     */
    public record Contents(List<FoundRun> runs, List<String> skipped) {}

    /** Returns the runs that {@link #find} finds in a folder, and the reasons for skipping the other files. */
    public static Contents contentsOf(Path folder) {
        try (var scan = new RunScan(RunScan.Purpose.LIST)) {
            addAll(scan, folder);
            return new Contents(
                    scan.runs().stream().map(run -> FoundRun.of(run, "")).toList(), scan.skipped());
        }
    }

    /**
     * Returns the error for when {@link #find} finds nothing. It says which files were seen, why none is a run, and
     * what is expected.
     */
    public static BadInputException nothingFound(Path folderOrArchive) {
        try (var scan = new RunScan(RunScan.Purpose.LIST)) {
            boolean isLooseFile = addAll(scan, folderOrArchive).isEmpty() && !Files.isDirectory(folderOrArchive);
            return isLooseFile
                    ? scan.nothingAt(Folders.nameOf(folderOrArchive))
                    : scan.nothingIn(describe(folderOrArchive));
        } catch (BadInputException unreadable) {
            return unreadable;
        }
    }

    /** Scans everything that a path holds. Returns the prefix of the names found that is not part of their ids. */
    static String addAll(RunScan scan, Path path) {
        String name = Folders.nameOf(path);
        if (Files.isDirectory(path)) {
            scan.addFolder(path, "", file -> true);
        } else if (isArchive(path)) {
            scan.addArchive(path, Folders.fileAt(path, name), file -> true);
            return name + "/";
        } else {
            scan.addNeighbours(path);
        }
        return "";
    }

    static Run readAt(RunScan scan, String path, ReadingCorrections corrections) {
        return at(scan, path, reading(corrections));
    }

    static <T> T at(RunScan scan, String path, BiFunction<RunScan, RunCandidate, T> use) {
        List<RunCandidate> runs = scan.runsAt(path);
        if (runs.isEmpty()) {
            throw scan.nothingAt(path);
        }
        return theOnlyRun(scan, runs, path, "", use);
    }

    private static <T> T theOnlyRun(
            RunScan scan,
            List<RunCandidate> runs,
            String place,
            String pathPrefix,
            BiFunction<RunScan, RunCandidate, T> use) {
        // Tables beside a sampler's own files are most often its data or its summaries.
        List<RunCandidate> ofSamplers =
                runs.stream().filter(run -> !run.isPlain()).toList();
        if (ofSamplers.size() == 1 && runs.size() > 1) {
            List<String> others = runs.stream()
                    .filter(RunCandidate::isPlain)
                    .map(run -> pathPrefix + run.id())
                    .toList();
            RunCandidate run = ofSamplers
                    .get(0)
                    .withNotes(List.of(
                            place + " also has tables, which were not read: " + ReaderMessages.quoteAll(others) + "."));
            return use.apply(scan, run);
        }
        if (runs.size() > 1) {
            List<String> paths = runs.stream().map(run -> pathPrefix + run.id()).toList();
            throw new BadInputException(place + " has " + runs.size()
                    + " runs. Name the one to read, by one of these paths:" + ReaderMessages.list(paths));
        }
        return use.apply(scan, runs.get(0));
    }

    /** Returns one run for each analysis that the files of a found run hold, or the run itself if they hold only one. */
    public static List<FoundRun> analysesOf(Path folder, FoundRun run) {
        if (Formats.ALL
                .named(run.format())
                .filter(format -> format.rowLayout() == Format.RowLayout.OTHER)
                .isEmpty()) {
            return List.of(run);
        }
        try (var scan = new RunScan(RunScan.Purpose.READ)) {
            scan.addFolder(folder, "", scan.mayBelongTo(run.id()));
            List<String> parts = scan.runsAt(run.id()).stream()
                    .limit(1)
                    .flatMap(found -> found.reader().analyses().stream())
                    .toList();
            return parts.size() < 2
                    ? List.of(run)
                    : parts.stream()
                            .map(part -> run.with(ReadingCorrections.PART, part))
                            .toList();
        }
    }

    /** Returns whether it is a folder or an archive, which may hold many runs. */
    public static boolean isContainer(Path path) {
        return isFolder(path) || isArchive(path);
    }

    /**
     * Returns whether the path means a folder. A folder of results often has the name of the chains beside it, and then
     * the path means those chains.
     */
    private static boolean isFolder(Path path) {
        return Files.isDirectory(path) && ROOT_ENDINGS.stream().noneMatch(ending -> new File(path + ending).exists());
    }

    private static boolean isArchive(Path path) {
        return Files.isRegularFile(path) && Archive.is(Folders.fileAt(path, Folders.nameOf(path)));
    }

    /** Returns the archive that a path names or leads into. */
    private static @Nullable Path enclosingArchive(Path path) {
        Path existing = path;
        while (existing != null && !Files.exists(existing)) {
            existing = existing.getParent();
        }
        return existing != null && isArchive(existing) ? existing : null;
    }

    private static String slashed(Path relative) {
        return relative.toString().replace(relative.getFileSystem().getSeparator(), "/");
    }

    /**
     * Returns what messages call a container. A folder's name is left out, since that of an upload means nothing to the
     * user.
     */
    private static String describe(Path container) {
        return Files.isDirectory(container) ? "these files" : Folders.nameOf(container);
    }

    /** Returns the ids of the runs that a path in a folder stands for, as it would on the command line. */
    public static List<String> idsAt(Path folder, String path) {
        try (var scan = new RunScan(RunScan.Purpose.LIST)) {
            addAll(scan, folder);
            return scan.runsAt(path).stream().map(RunCandidate::id).toList();
        }
    }
}
