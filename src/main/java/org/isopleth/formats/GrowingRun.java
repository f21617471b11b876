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
 * A run in a folder, which a sampler may still be writing. Of a text chain that grows, only the new bytes are parsed.
 * Nothing outside the folder is reached. It is safe for many threads, and a look never waits for a read.
 */
public final class GrowingRun {
    private final ConfinedFolder folder;
    private final RunLocation place;
    private final RunFileWatcher watch;

    /** Reads take turns, since they add to the same kept rows. */
    private final Object reading = new Object();

    /** Takes files. A stream is good only during the call. */
    public interface Sink {
        void add(String name, long bytes, InputStream content);
    }

    /** The files of the run at one look. Two states of one {@link GrowingRun} are equal if nothing changed between. */
    public static final class State {
        private final RunFiles files;
        private final List<FileVersion> versions;
        private final int restarts;

        State(RunFiles files, List<FileVersion> versions, int restarts) {
            this.files = files;
            this.versions = versions;
            this.restarts = restarts;
        }

        /** Of all the files that {@link #copy} hands over. */
        public long bytes() {
            return versions.stream().mapToLong(file -> file.stamp().bytes()).sum();
        }

        /** The latest write; the epoch if the run is gone. */
        public Instant modified() {
            return versions.stream()
                    .map(file -> file.stamp().modified().toInstant())
                    .max(Instant::compareTo)
                    .orElse(Instant.EPOCH);
        }

        /**
         * At how many looks a chain had shrunk, vanished, been replaced or been rewritten. In a format that is always
         * written whole, only the first two count.
         */
        public int restarts() {
            return restarts;
        }

        /** False if the files are gone, or are not yet a run. */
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

    /** @param runId as {@link Runs#find} gave it */
    public GrowingRun(Path folder, String runId) {
        this(folder, runId, Formats.ALL);
    }

    GrowingRun(Path folder, String runId, FormatList formats) {
        this.folder = new ConfinedFolder(folder);
        place = new RunLocation(runId, formats);
        watch = new RunFileWatcher(this.folder, place);
    }

    /** Cheap enough to call every few seconds. If the run is gone, it is reading the state that fails. */
    public State poll() {
        return watch.poll();
    }

    /** The run as it was at a state, whatever was appended since. It is refused if a file was rewritten since. */
    public Run read(State state, ReadingCorrections corrections) {
        synchronized (reading) {
            return whileIntact(state, () -> {
                try (RunScan scan = scan(state)) {
                    return Runs.readAt(scan, place.id(), corrections);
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
                                ? file.bookmark()
                                : ScanPosition.NONE))
                .toList();
        if (state.files.kind() != RunFiles.Kind.ARCHIVE) {
            return RunFiles.scan(place, files, state.files.passedOver());
        }
        InputFile archive = files.get(0);
        var scan = new RunScan(RunScan.Purpose.READ, place.formats());
        try {
            if (Archive.is(archive)) {
                scan.addArchive(folder.realPath(archive.name()), archive, scan.mayBelongTo(place.id()));
            }
            return scan;
        } catch (IOException fault) {
            throw ReaderMessages.unreadable(archive.name(), fault);
        }
    }

    /**
     * Hands over the files of a state, named relative to the folder. If it throws, as it does when one was rewritten
     * before or during the copy, all that the sink got must be discarded.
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
        } catch (IOException fault) {
            throw ReaderMessages.unreadable(file.name(), fault);
        }
    }

    /** A rewrite is the true cause of any fault that comes with it, so it is the one reported. */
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
        changed.forEach(file -> file.bookmark().forget());
        if (!changed.isEmpty()) {
            throw new BadInputException(
                    changed.get(0).name() + " was rewritten or removed after the run was last looked at. Try again.");
        }
    }

    /** From its files, by all its looks, reads and copies. */
    long bytesRead() {
        return folder.bytesRead();
    }
}
