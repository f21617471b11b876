package org.isopleth.workspace.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.core.BadInputException;
import org.isopleth.workspace.model.RefusedException;
import org.springframework.util.FileSystemUtils;

/** The files of one upload, streamed into a folder of their own. Several may arrive at once. */
public final class IncomingUpload {
    private static final int MAX_FILES = 2000;

    private final Path folder;
    private final SpaceCheck spaceCheck;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicInteger files = new AtomicInteger();

    /**
     * A check that refuses an upload if there is no space for its total size, or for the bytes that are still to be
     * written.
     */
    interface SpaceCheck {
        void check(String file, long total, long toWrite);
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
        spaceCheck.check(name, bytes.get() + Math.max(0, announcedBytes), Math.max(0, announcedBytes));
        if (files.incrementAndGet() > MAX_FILES) {
            throw new BadInputException("An upload has at most " + MAX_FILES + " files. Send fewer, or a zip.");
        }
        try {
            Path file = folder.resolve(name).normalize();
            if (!file.startsWith(folder) || file.equals(folder)) {
                throw new InvalidPathException(name, "it leads out of the upload");
            }
            Files.createDirectories(file.getParent());
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
                byte[] buffer = new byte[1 << 18];
                for (int count = fill(buffer, content, name); count > 0; count = fill(buffer, content, name)) {
                    spaceCheck.check(name, bytes.addAndGet(count), count);
                    out.write(buffer, 0, count);
                }
            }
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

    private static int fill(byte[] buffer, InputStream content, String name) {
        try {
            return content.readNBytes(buffer, 0, buffer.length);
        } catch (IOException failure) {
            throw new BadInputException(name + " was not stored: the transfer stopped. Try again.", failure);
        }
    }

    public boolean isEmpty() {
        return files.get() == 0;
    }

    public void discard() {
        FileSystemUtils.deleteRecursively(folder.toFile());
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
