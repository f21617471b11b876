package org.isopleth.library;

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
import org.isopleth.samples.BadInputException;
import org.springframework.util.FileSystemUtils;

/** Files that arrive together, streamed into a folder of their own. Several may arrive at once. */
public final class Upload {
    public static final long MOST_BYTES = 16L << 30;
    private static final int MOST_FILES = 2000;

    private final Path folder;
    private final long mostBytes;
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicInteger files = new AtomicInteger();

    Upload(Path folder, long mostBytes) {
        this.folder = folder.toAbsolutePath().normalize();
        this.mostBytes = mostBytes;
    }

    /**
     * Stores one file.
     *
     * @param name a relative path, with slashes
     * @param announcedBytes its size if known, so that too large a file is refused before it is read
     */
    public void add(String name, long announcedBytes, InputStream content) {
        checkSize(name, bytes.get() + announcedBytes);
        if (files.incrementAndGet() > MOST_FILES) {
            throw new BadInputException("An upload has at most " + MOST_FILES + " files. Send fewer, or a zip.");
        }
        try {
            Path file = folder.resolve(name).normalize();
            if (!file.startsWith(folder) || file.equals(folder)) {
                throw new InvalidPathException(name, "it leads out of the upload");
            }
            Files.createDirectories(file.getParent());
            try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
                byte[] buffer = new byte[1 << 16];
                for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                    checkSize(name, bytes.addAndGet(count));
                    out.write(buffer, 0, count);
                }
            }
        } catch (InvalidPathException fault) {
            throw new BadInputException(name + " cannot be the name of a file here. Rename it, or send a zip.", fault);
        } catch (FileAlreadyExistsException fault) {
            throw new BadInputException(
                    "Two files are named " + name + ". Send one run at a time, or a zip, which keeps its folders.",
                    fault);
        } catch (IOException fault) {
            throw new BadInputException(
                    name + " was not stored: the transfer stopped, or the server's disk is full. Try again.", fault);
        }
    }

    public boolean isEmpty() {
        return files.get() == 0;
    }

    public void discard() {
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    Path folder() {
        return folder;
    }

    private void checkSize(String name, long total) {
        if (total > mostBytes) {
            throw new BadInputException(name + " takes the upload past its limit of " + (MOST_BYTES >> 30) + " GiB.");
        }
    }
}
