package org.isopleth.workspace.backup;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.TableDump;
import org.isopleth.workspace.store.UploadFolders;

/**
 * Lets a command get a dump of the database from a running server, which may have that database to itself. The
 * command creates a request file in the data folder, and the server answers with a file of rows beside it.
 */
public final class DumpRequests {
    private static final String REQUEST = ".call";
    private static final String IN_PROGRESS = ".called";
    private static final String ANSWER = ".rows";
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private final Path data;
    private final Database database;

    public DumpRequests(Path data, Database database) {
        this.data = data;
        this.database = database;
    }

    /** Answers the requests that are waiting. The server calls this regularly. */
    public void answerAll() {
        try {
            for (Path request : UploadFolders.children(data.resolve(UploadFolders.INCOMING))) {
                if (request.toString().endsWith(REQUEST)) {
                    answer(request);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void answer(Path request) throws IOException {
        String name = request.toString();
        Path partial = Path.of(name.substring(0, name.length() - REQUEST.length()) + IN_PROGRESS);
        try {
            Files.move(request, partial, StandardCopyOption.ATOMIC_MOVE);
        } catch (NoSuchFileException takenByAnotherServer) {
            return;
        }
        try {
            TableDump.write(database, partial);
            Files.move(partial, answerTo(request), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Returns the path of a new request, without creating the file. */
    static Path newRequest(Path data) {
        return data.resolve(UploadFolders.INCOMING).resolve(Secrets.newId() + REQUEST);
    }

    static Path answerTo(Path request) {
        return Path.of(request + ANSWER);
    }

    /** Creates the request file, and waits until the server has answered it. */
    static void sendAndWait(Path request) throws IOException {
        Files.createFile(request);
        Instant deadline = Instant.now().plus(TIMEOUT);
        while (!Files.exists(answerTo(request))) {
            if (Instant.now().isAfter(deadline)) {
                throw new BadInputException(
                        "The server that uses this data folder did not answer. Its log may say why.");
            }
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
    }
}
