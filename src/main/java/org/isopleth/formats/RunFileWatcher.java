package org.isopleth.formats;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.ConfinedFolder;
import org.isopleth.formats.io.ConfinedFolder.Stamp;
import org.isopleth.formats.io.FileVersion;
import org.isopleth.formats.io.FileVersion.Change;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ScanPosition;
import org.isopleth.formats.table.TableSample;
import org.jspecify.annotations.Nullable;

/**
 * Polls the files of a run. It works out again which files belong to the run only after a change that could alter that.
 */
final class RunFileWatcher {
    /** A folder can change twice within one tick of its clock, and the coarsest clocks tick every 2 s. */
    private static final Duration TICK = Duration.ofSeconds(3);

    private final ConfinedFolder folder;
    private final RunLocation location;
    private final Map<String, FileVersion> versions = new HashMap<>();

    /**
     * The files that were once chains. A restarted chain can leave the run until the others have its new header too.
     */
    private final Set<String> formerChains = new HashSet<>();

    /** The files that are so long that further growth cannot change how they are recognised. */
    private final Set<String> settled = new HashSet<>();

    private RunFiles files = RunFiles.absent("", Set.of()).files();
    private Set<String> watched = Set.of();
    private List<@Nullable Stamp> folderStamps = List.of();
    private long folderChangeNanos;
    private boolean isListingFinal;
    private Set<String> entries = Set.of();
    private boolean isStale = true;
    private boolean sawRestart;
    private int restarts;

    RunFileWatcher(ConfinedFolder folder, RunLocation location) {
        this.folder = folder;
        this.location = location;
    }

    synchronized GrowingRun.State poll() {
        sawRestart = false;
        watched.forEach(name -> follow(name, folder.stampOf(name)));
        try {
            listEntries();
            if (isStale || (files.absence() != null && archive() != null)) {
                findFiles();
            }
        } catch (BadInputException tooMany) {
            files = RunFiles.absent(String.valueOf(tooMany.getMessage()), Set.of())
                    .files();
            isStale = true;
        }
        restarts += sawRestart ? 1 : 0;
        return new GrowingRun.State(
                files,
                files.names().stream()
                        .map(name -> Objects.requireNonNull(versions.get(name)))
                        .toList(),
                restarts);
    }

    private void listEntries() {
        List<@Nullable Stamp> stamps = new ArrayList<>();
        location.subfolders().forEach(name -> stamps.add(folder.stampOfSubfolder(name)));
        long now = System.nanoTime();
        if (!stamps.equals(folderStamps)) {
            folderStamps = stamps;
            folderChangeNanos = now;
            isListingFinal = false;
        }
        if (!isListingFinal || isStale) {
            Set<String> names = new HashSet<>();
            location.subfolders().forEach(name -> names.addAll(folder.namesIn(name)));
            isStale |= !names.equals(entries);
            entries = names;
            isListingFinal = now - folderChangeNanos > TICK.toNanos();
        }
    }

    private @Nullable String archive() {
        return location.archives().stream()
                .filter(name -> folder.stampOf(name) != null)
                .findFirst()
                .orElse(null);
    }

    private void findFiles() {
        String archive = archive();
        Map<String, Stamp> stamps = new TreeMap<>();
        Map<String, String> skipped = new TreeMap<>();
        for (String name : archive == null ? entries : Set.of(archive)) {
            Stamp stamp = folder.stampOf(name);
            String reason = stamp == null ? folder.whySkipped(name) : null;
            if (stamp != null) {
                stamps.put(name, stamp);
            } else if (reason != null) {
                skipped.put(name, reason);
            }
        }
        List<InputFile> all = new ArrayList<>();
        stamps.forEach((name, stamp) -> all.add(folder.file(name, stamp.bytes(), ScanPosition.NONE)));
        RunFiles.Found found = archive != null && stamps.containsKey(archive)
                ? RunFiles.inArchive(archive)
                : RunFiles.among(all, skipped, location);
        formerChains.addAll(files.chains());
        formerChains.retainAll(stamps.keySet());
        watched = new HashSet<>(found.watched());
        watched.addAll(formerChains);
        // The versions must be those that were recognised, or what was appended since would never be considered.
        watched.forEach(name -> follow(name, stamps.get(name)));
        versions.keySet().retainAll(watched);
        settled.retainAll(watched);
        if (found.files().kind() != files.kind()) {
            settled.clear();
        }
        files = found.files();
        isStale = false;
    }

    private void follow(String name, @Nullable Stamp stamp) {
        FileVersion old = versions.get(name);
        boolean looksSame = old == null ? stamp == null : old.stamp().equals(stamp);
        // The run's own files are probed even so, since a rewrite can keep the time.
        if (looksSame && (old == null || !files.names().contains(name))) {
            return;
        }
        // The new probe comes first, so that a rewrite between the two is not taken for growth.
        FileVersion now = stamp == null ? null : FileVersion.of(folder, name, stamp);
        Change change = old == null ? Change.REWRITTEN : old.changeTo(stamp, folder);
        if (old != null && now != null && (change == Change.NONE || change == Change.GREW)) {
            isStale = isStale || (change == Change.GREW && !isSettled(old));
            versions.put(name, change == Change.NONE ? old : now.continuing(old));
            return;
        }
        isStale = true;
        settled.remove(name);
        if (old != null) {
            old.scanPosition().invalidate();
            // Files that are always written whole show a new start only by getting shorter.
            boolean isAppended = files.mayGrow(name) && old.probe().isText();
            sawRestart |= files.chains().contains(name)
                    && (change == Change.LOST || (isAppended && change == Change.REWRITTEN));
        }
        versions.compute(name, (key, was) -> now);
    }

    private boolean isSettled(FileVersion version) {
        String name = version.name();
        if (!settled.contains(name)) {
            InputFile file = folder.file(name, version.stamp().bytes(), ScanPosition.NONE);
            boolean isOfSampler =
                    files.kind() == RunFiles.Kind.APPENDED && files.chains().contains(name);
            if (isOfSampler ? RunFiles.lacksFirstLine(file) : TableSample.reachesEndOf(file)) {
                return false;
            }
            settled.add(name);
        }
        return true;
    }
}
