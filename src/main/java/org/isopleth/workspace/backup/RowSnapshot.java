package org.isopleth.workspace.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.store.DataFolder;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.UploadTable;
import org.springframework.util.FileSystemUtils;

/**
 * A temporary file with all the rows of a data folder's database, for a command. A running server may have the database to
 * itself, so it is asked for them through {@link DumpRequests}.
 */
final class RowSnapshot implements AutoCloseable {
    private final StorageSettings settings;
    private final Path request;
    private final Path rows;

    RowSnapshot(StorageSettings settings) {
        if (!Files.isDirectory(settings.data().resolve(UploadFolders.UPLOADS))) {
            throw new BadInputException(settings.data() + " is not a data folder of Isopleth. Name one with --data.");
        }
        this.settings = settings;
        request = DumpRequests.newRequest(settings.data());
        rows = DumpRequests.answerTo(request);
    }

    /** Writes the rows as they are now, in place of any earlier ones, and returns the file. */
    Path take() throws IOException {
        Files.deleteIfExists(rows);
        Optional<DataFolder> unused = DataFolder.tryLock(settings);
        if (unused.isEmpty()) {
            DumpRequests.sendAndWait(request);
            return rows;
        }
        try (DataFolder folder = unused.get()) {
            var database = new Database(folder, topics -> {});
            folder.whileNoServerStarts(() -> {
                if (!folder.otherServers().isEmpty()) {
                    throw folder.notShared();
                }
                folder.prepare();
                new UploadFolders(settings, database, new UploadTable(database)).recover();
                return folder;
            });
            TableDump.write(database, rows);
        }
        return rows;
    }

    @Override
    public void close() {
        FileSystemUtils.deleteRecursively(request.toFile());
        FileSystemUtils.deleteRecursively(rows.toFile());
    }
}
