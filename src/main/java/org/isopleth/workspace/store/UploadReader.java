package org.isopleth.workspace.store;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.formats.GrowingRun;
import org.isopleth.formats.RunCollection;
import org.isopleth.formats.Runs;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Run;
import org.jspecify.annotations.Nullable;

/**
 * Checks and reads the files of uploads. Once a second run of an upload is asked for, the upload stays open until it is
 * idle. A grid is then checked, searched and unpacked once, and not again for each of its runs.
 */
public final class UploadReader {
    private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(10);

    private final UploadChecker checker;
    private final Function<String, Path> folderOf;
    private final Map<String, Visit> visits = new HashMap<>();

    /** The reads of one upload that follow each other closely. */
    private final class Visit {
        private final String upload;
        private final String firstRun;
        private int readers;
        private long lastReadNanos;
        private @Nullable RunCollection collection;

        Visit(String upload, String firstRun) {
            this.upload = upload;
            this.firstRun = firstRun;
        }

        Run read(String runId, ReadingCorrections corrections) {
            return runId.equals(firstRun)
                    ? Runs.read(checkedFolder(), runId, corrections)
                    : collection().read(runId, corrections);
        }

        private synchronized RunCollection collection() {
            collection = Objects.requireNonNullElseGet(collection, () -> RunCollection.open(checkedFolder()));
            return collection;
        }

        private Path checkedFolder() {
            checker.requireWhole(upload);
            return folderOf.apply(upload);
        }

        synchronized void close() {
            Optional.ofNullable(collection).ifPresent(RunCollection::close);
        }
    }

    UploadReader(UploadChecker checker, Function<String, Path> folderOf) {
        this.checker = checker;
        this.folderOf = folderOf;
    }

    public Run read(String upload, String runId, ReadingCorrections corrections) {
        return during(upload, runId, visit -> visit.read(runId, corrections));
    }

    /** Passes on the files of a run, and returns its id among their names. */
    public String copy(String upload, String runId, GrowingRun.Sink sink) {
        return during(upload, runId, visit -> visit.collection().copy(runId, sink));
    }

    private <T> T during(String upload, String runId, Function<Visit, T> work) {
        Visit visit = enter(upload, runId);
        try {
            return work.apply(visit);
        } finally {
            leave(visit);
        }
    }

    private synchronized Visit enter(String upload, String runId) {
        Visit visit = visits.computeIfAbsent(upload, id -> new Visit(id, runId));
        visit.readers++;
        return visit;
    }

    private synchronized void leave(Visit visit) {
        visit.readers--;
        visit.lastReadNanos = System.nanoTime();
        closeIfEnded(visit);
    }

    /** Closes an upload, as soon as nobody reads it. Call this before its folder is moved or deleted. */
    public synchronized void close(String upload) {
        Optional.ofNullable(visits.remove(upload)).ifPresent(this::closeIfEnded);
    }

    public synchronized void closeIdle() {
        List.copyOf(visits.values()).stream()
                .filter(visit -> visit.readers == 0 && System.nanoTime() - visit.lastReadNanos > IDLE_TIMEOUT.toNanos())
                .forEach(visit -> close(visit.upload));
    }

    private void closeIfEnded(Visit visit) {
        if (visit.readers == 0 && !visit.equals(visits.get(visit.upload))) {
            visit.close();
        }
    }
}
