package org.isopleth.workspace.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.util.FileSystemUtils;

/** The files of one upload, streamed into a folder of their own. Several may arrive at once. */
public final class IncomingUpload {
    private static final int MAX_FILES = 20_000;

    private final Path folder;
    private final SpaceCheck spaceCheck;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicInteger files = new AtomicInteger();
    private final Queue<FileChecksum> checksums = new ConcurrentLinkedQueue<>();
    private volatile boolean isEnded;

    /**
     * A check that refuses an upload if there is no space for its total size, or for the bytes that are still to be
     * written.
     */
    interface SpaceCheck {
        void check(IncomingUpload upload, String file, long total, long toWrite);
    }

    IncomingUpload(Path folder, SpaceCheck spaceCheck) {
        this.folder = folder.toAbsolutePath().normalize();
        this.spaceCheck = spaceCheck;
    }

    /**
     * Stores one file.
     *
     * @param name a relative path, with slashes
     * @param announcedBytes its size if known, so that too large a file is refused before it is read
     */
    public void add(String name, long announcedBytes, InputStream content) {
        spaceCheck.check(this, name, bytes.get() + Math.max(0, announcedBytes), Math.max(0, announcedBytes));
        if (files.incrementAndGet() > MAX_FILES) {
            throw new BadInputException(
                    "An upload has at most " + Numbers.count(MAX_FILES, "file") + ". Send fewer, or a zip.");
        }
        try {
            Path file = folder.resolve(name).normalize();
            if (!file.startsWith(folder) || file.equals(folder)) {
                throw new InvalidPathException(name, "it leads out of the upload");
            }
            var checksum = new CRC32C();
            long size = 0;
            try (OutputStream out = create(file)) {
                byte[] buffer = new byte[1 << 18];
                for (int count = fill(buffer, content, name); count > 0; count = fill(buffer, content, name)) {
                    requireUnderWay();
                    spaceCheck.check(this, name, bytes.addAndGet(count), count);
                    out.write(buffer, 0, count);
                    checksum.update(buffer, 0, count);
                    size += count;
                }
            }
            checksums.add(new FileChecksum(FileChecksum.nameOf(folder, file), size, checksum.getValue()));
        } catch (InvalidPathException failure) {
            throw new BadInputException(
                    name + " cannot be the name of a file here. Rename it, or send a zip.", failure);
        } catch (FileAlreadyExistsException failure) {
            throw new BadInputException(
                    "Two files are named " + name + ". Send one run at a time, or a zip, which keeps its folders.",
                    failure);
        } catch (IOException failure) {
            if (String.valueOf(failure.getMessage()).contains("name too long")) {
                throw new BadInputException(name + " is too long a name. Rename it, or send a zip.", failure);
            }
            throw RefusedException.notStored(failure);
        }
    }

    private synchronized OutputStream create(Path file) throws IOException {
        requireUnderWay();
        Files.createDirectories(file.getParent());
        return Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    }

    private void requireUnderWay() {
        if (isEnded) {
            throw new BadInputException("The upload was cancelled.");
        }
    }

    private static int fill(byte[] buffer, InputStream content, String name) {
        try {
            return content.readNBytes(buffer, 0, buffer.length);
        } catch (IOException failure) {
            throw new BadInputException(
                    "The transfer stopped in " + name + ", so nothing was stored. Send all of it again.", failure);
        }
    }

    /** Deletes the files, unless they have been moved. No more can be added. Any thread may call this at any time. */
    public synchronized void discard() {
        isEnded = true;
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    /** Flushes the files to the disk. */
    synchronized void flush() throws IOException {
        requireUnderWay();
        UploadFolders.syncAll(folder);
    }

    /**
     * Moves the files all at once. So that a part of an upload is never stored, it is refused if it was discarded, or if
     * another server took this one for lost and deleted any of its files.
     */
    synchronized void moveTo(Path target) throws IOException {
        requireUnderWay();
        Files.move(folder, target, StandardCopyOption.ATOMIC_MOVE);
        isEnded = true;
        for (FileChecksum file : checksums) {
            if (!Files.exists(target.resolve(file.name()))) {
                throw new NoSuchFileException(folder.resolve(file.name()).toString());
            }
        }
    }

    boolean isEnded() {
        return isEnded;
    }

    /** Returns the files that have arrived whole, with the checksums of the bytes as they came. */
    List<FileChecksum> checksums() {
        return List.copyOf(checksums);
    }

    public String id() {
        return String.valueOf(folder.getFileName());
    }

    long bytes() {
        return bytes.get();
    }

    public Path folder() {
        return folder;
    }
}
