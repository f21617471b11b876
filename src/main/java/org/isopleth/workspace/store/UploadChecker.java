package org.isopleth.workspace.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.isopleth.core.BackgroundThreads;
import org.isopleth.workspace.model.RefusedException;

/** Checks stored uploads against their sizes and checksums, so that a damaged file never gives numbers. */
public final class UploadChecker {
    private final Path uploads;
    private final Database database;
    private final UploadTable table;

    UploadChecker(Path uploads, Database database, UploadTable table) {
        this.uploads = uploads;
        this.database = database;
        this.table = table;
    }

    /** Refuses an upload if any of its files is not as it was stored. One that is not stored yet passes. */
    public void requireWhole(String id) {
        List<String> damage = table.manifestOf(id)
                .map(manifest -> manifest.damageIn(uploads.resolve(id)))
                .orElse(List.of());
        if (!damage.isEmpty()) {
            System.getLogger("org.isopleth")
                    .log(System.Logger.Level.ERROR, "A stored file is damaged: " + damage.get(0));
            throw new RefusedException(
                    RefusedException.Kind.DAMAGED,
                    "A stored file of this run is damaged, so it gives no results: " + damage.get(0)
                            + ". Upload the run again, or ask the administrator to put that folder back from a backup.");
        }
    }

    /** Records the checksums of the uploads that an earlier release stored, unless their size shows damage already. */
    public void recordMissingChecksums() {
        table.idsWithoutChecksums().forEach(id -> BackgroundThreads.runLogged(() -> record(id)));
    }

    private void record(String id) {
        Path folder = uploads.resolve(id);
        if (table.manifestOf(id)
                .filter(manifest -> manifest.damageIn(folder).isEmpty())
                .isEmpty()) {
            return;
        }
        List<FileChecksum> files = new ArrayList<>();
        try {
            for (Map.Entry<String, Path> file : UploadManifest.filesIn(folder).entrySet()) {
                files.add(FileChecksum.of(file.getKey(), file.getValue()));
            }
        } catch (IOException deletedOrUnreadable) {
            return; // The next start tries again.
        }
        database.runInTransaction(() -> {
            if (table.manifestOf(id)
                    .filter(manifest -> manifest.files().isEmpty())
                    .isPresent()) {
                table.insertChecksums(id, files);
            }
        });
    }
}
