package org.isopleth.workspace.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.isopleth.core.BadInputException;

/**
 * The locks on a data folder's file {@code lock}. A process that needs the folder to itself locks the whole file. Servers
 * that share the folder each lock the byte at their own number. The system frees a lock when its process ends.
 */
final class FolderLock implements AutoCloseable {
    private final FileChannel file;

    FolderLock(Path path) throws IOException {
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    boolean tryLockAll() {
        return tryLock(0, Long.MAX_VALUE).isPresent();
    }

    boolean tryLockFor(int server) {
        return tryLock(server, 1).isPresent();
    }

    boolean isHeldBy(int server) {
        return !isFree(server, 1);
    }

    boolean isHeldOnlyBy(int server) {
        return isFree(0, server) && isFree(server + 1L, Integer.MAX_VALUE);
    }

    private boolean isFree(long start, long bytes) {
        Optional<FileLock> probe = tryLock(start, bytes);
        try {
            if (probe.isPresent()) {
                probe.get().release();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return probe.isPresent();
    }

    private Optional<FileLock> tryLock(long start, long bytes) {
        try {
            return Optional.ofNullable(file.tryLock(start, bytes, false));
        } catch (OverlappingFileLockException byThisProcess) {
            return Optional.empty();
        } catch (IOException failure) {
            throw new BadInputException(
                    "The data folder's file system cannot lock a file: " + failure.getMessage()
                            + ". Give another folder with --data.",
                    failure);
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
