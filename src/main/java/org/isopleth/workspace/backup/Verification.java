package org.isopleth.workspace.backup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.UploadManifest;

/**
 * The result of checking every stored file of a data folder. Its server may be running.
 *
 * @param withoutChecksums how many uploads are from an earlier release and could be checked only by their size
 */
public record Verification(Backup.Contents contents, int withoutChecksums, List<DamagedUpload> damaged) {
    /**
     * An upload that is not as it was stored.
     *
     * @param users the datasets and views that need it, in words
     * @param faults a phrase for each file
     */
    public record DamagedUpload(Set<String> users, List<String> faults) {}

    public static Verification of(StorageSettings settings) throws IOException {
        try (var snapshot = new RowSnapshot(settings)) {
            List<UploadManifest> uploads = TableDump.uploadsIn(snapshot.take());
            Map<String, List<String>> faults = new LinkedHashMap<>();
            for (UploadManifest upload : uploads) {
                faults.put(
                        upload.id(),
                        upload.damageIn(
                                settings.data().resolve(UploadFolders.UPLOADS).resolve(upload.id())));
            }
            faults.values().removeIf(List::isEmpty);
            // The rows are read again, since an upload that was deleted meanwhile is not damaged.
            Map<String, Set<String>> names = faults.isEmpty() ? Map.of() : TableDump.usersOfUploadsIn(snapshot.take());
            faults.keySet().retainAll(names.keySet());
            List<DamagedUpload> damaged = new ArrayList<>();
            faults.forEach((id, found) -> damaged.add(new DamagedUpload(names.getOrDefault(id, Set.of()), found)));
            return new Verification(
                    Backup.Contents.of(uploads),
                    (int) uploads.stream()
                            .filter(upload -> upload.files().isEmpty())
                            .count(),
                    damaged);
        }
    }
}
