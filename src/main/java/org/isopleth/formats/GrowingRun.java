package org.isopleth.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.Archive;
import org.isopleth.formats.io.ConfinedFolder;
import org.isopleth.formats.io.FileVersion;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.ScanPosition;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/**
 * A run in a folder, which a sampler may still be writing. When a text chain grows, only its new bytes are parsed.
 * Nothing outside the folder is accessed. This class is thread-safe, and a poll never waits for a read.
 */
public final class GrowingRun {
    private final ConfinedFolder folder;
    private final RunLocation location;
    private final RunFileWatcher watcher;

    /** The lock that serialises reads, since they append to the same saved rows. */
    private final Object readLock = new Object();

    /** A receiver of files. Each stream is valid only during the call. */
    public interface Sink {
        void add(String name, long bytes, InputStream content);
    }

    /**
     * The files of the run at one poll. Two states of one {@link GrowingRun} are equal if nothing changed between them.
     */
    public static final class State {
        private final RunFiles files;
        private final List<FileVersion> versions;
        private final int restarts;

        State(RunFiles files, List<FileVersion> versions, int restarts) {
            this.files = files;
            this.versions = versions;
            this.restarts = restarts;
        }

        /** Returns the total size of the files that {@link #copy} passes on. */
        public long bytes() {
            return versions.stream().mapToLong(file -> file.stamp().bytes()).sum();
        }

        /** Returns the time of the latest write, or the epoch if the run is gone. */
        public Instant modified() {
            return versions.stream()
                    .map(file -> file.stamp().modified().toInstant())
                    .max(Instant::compareTo)
                    .orElse(Instant.EPOCH);
        }

        /**
         * Returns the number of polls at which a chain had shrunk, vanished, been replaced or been rewritten. In a
         * format that is always written whole, only the first two count.
         */
        public int restarts() {
            return restarts;
        }

        /** Returns false if the files are gone, or are not yet a run. */
        public boolean exists() {
            return files.absence() == null;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof State state
                    && restarts == state.restarts
                    && versions.equals(state.versions)
                    && files.equals(state.files);
        }

        @Override
        public int hashCode() {
            return Objects.hash(files, versions, restarts);
        }

        @Override
        public String toString() {
            return files.names() + ", " + bytes() + " bytes at " + modified() + ", " + restarts + " restarts";
        }
    }

    /** Follows the run with the id that {@link Runs#find} gave it. */
    public GrowingRun(Path folder, String runId) {
        this(folder, runId, Formats.ALL);
    }

    GrowingRun(Path folder, String runId, FormatList formats) {
        this.folder = new ConfinedFolder(folder);
        location = new RunLocation(runId, formats);
        watcher = new RunFileWatcher(this.folder, location);
    }

    /**
     * Returns the current state. This is cheap enough to call every few seconds. It succeeds even if the run is gone,
     * but reading that state then fails.
     */
    public State poll() {
        return watcher.poll();
    }

    /**
     * Reads the run as it was at a state, ignoring what was appended since. It is refused if a file was rewritten
     * since.
     */
    public Run read(State state, ReadingCorrections corrections) {
        synchronized (readLock) {
            return whileIntact(state, () -> {
                try (RunScan scan = scan(state)) {
                    return Runs.readAt(scan, location.id(), corrections);
                }
            });
        }
    }

    private RunScan scan(State state) {
        List<InputFile> files = state.versions.stream()
                .map(file -> folder.file(
                        file.name(),
                        file.stamp().bytes(),
                        state.files.mayGrow(file.name()) && file.probe().isText()
                                ? file.scanPosition()
                                : ScanPosition.NONE))
                .toList();
        if (state.files.kind() != RunFiles.Kind.ARCHIVE) {
            return RunFiles.scan(location, files, state.files.skipped());
        }
        InputFile archive = files.get(0);
        var scan = new RunScan(RunScan.Purpose.READ, location.formats());
        try {
            if (Archive.is(archive)) {
                scan.addArchive(folder.realPath(archive.name()), archive, scan.mayBelongTo(location.id()));
            }
            return scan;
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(archive.name(), failure);
        }
    }

    /**
     * Passes the files of a state to the sink, with names relative to the folder. It throws if a file was rewritten
     * before or during the copy. After any exception, discard all that the sink received.
     */
    public void copy(State state, Sink sink) {
        whileIntact(state, () -> {
            state.versions.forEach(file -> copy(file, sink));
            return state;
        });
    }

    private void copy(FileVersion file, Sink sink) {
        try (InputStream content = folder.open(file.name(), file.stamp().bytes())) {
            sink.add(file.name(), file.stamp().bytes(), content);
        } catch (IOException failure) {
            throw ReaderMessages.unreadable(file.name(), failure);
        }
    }

    /**
     * Runs the work, and checks before and after that no file was rewritten. A rewrite is the real cause of any error
     * that comes with it, so it is reported instead.
     */
    private <T> T whileIntact(State state, Supplier<T> work) {
        String absence = state.files.absence();
        if (absence != null) {
            throw new BadInputException(absence);
        }
        requireIntact(state);
        try {
            return work.get();
        } finally {
            requireIntact(state);
        }
    }

    private void requireIntact(State state) {
        List<FileVersion> changed = state.versions.stream()
                .filter(file -> !file.isIntact(folder, state.files.mayGrow(file.name())))
                .toList();
        changed.forEach(file -> file.scanPosition().forget());
        if (!changed.isEmpty()) {
            throw new BadInputException(
                    changed.get(0).name() + " was rewritten or removed after the run was last read. Try again.");
        }
    }

    /** Returns the number of bytes that all polls, reads and copies have read from the files. */
    long bytesRead() {
        return folder.bytesRead();
    }
}
