package org.isopleth.workspace.store;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.isopleth.formats.export.ColumnFile;
import org.isopleth.samples.Run;

/**
 * A disk cache of large runs as {@link ColumnFile}s, which open several times as fast as text. Any of its files may be
 * lost at any time, and appears only when it is whole, so servers share it with no lock. Each is named for its upload and for the exact jar that read it, since another jar may read it
 * differently.
 */
public final class ColumnCache {
    static final String FOLDER = "columns";

    /** A smaller run is not cached, since reading its own files takes no noticeable time. */
    private static final long MIN_BYTES = 2 << 20;
    /** The cache takes at most one of this many parts of the space that the disk would have free without it. */
    private static final int PARTS = 4;

    private final Path folder;
    private final Path uploads;
    private final LongSupplier freeBytes;

    ColumnCache(Path data, LongSupplier freeBytes) {
        folder = data.resolve(FOLDER);
        uploads = data.resolve(UploadFolders.UPLOADS);
        this.freeBytes = freeBytes;
    }

    /** Returns a text that differs for each jar, and is the same for all its copies, which other servers may run. */
    public static String program() {
        return Program.NAME;
    }

    /** Holds the name, so that the jar's index is not read until it is needed. */
    private static final class Program {
        static final String NAME = name();

        private static String name() {
            CodeSource source = ColumnCache.class.getProtectionDomain().getCodeSource();
            try (var jar = new ZipFile(new File(source.getLocation().toURI()))) {
                return Long.toHexString(
                        jar.stream().mapToLong(ZipEntry::getCrc).reduce(0, (all, crc) -> all * 1_000_003 + crc));
            } catch (IOException | URISyntaxException | IllegalArgumentException notAJar) {
                return Secrets.newId();
            }
        }
    }

    /**
     * Returns a run from the cache, or else reads its files and caches it.
     *
     * @param reading a key for this run within the upload, and for the corrections with which it is read
     */
    public Run read(String upload, String reading, Supplier<Run> fromItsFiles) {
        Path file = fileOf(upload, reading);
        try {
            Run run = ColumnFile.read(file);
            file.toFile().setLastModified(System.currentTimeMillis());
            return run;
        } catch (IOException absentOrDamaged) {
            file.toFile().delete();
            Run run = fromItsFiles.get();
            keep(upload, reading, run);
            return run;
        }
    }

    /** Caches a run, unless it is small, its upload is not stored, or there is no space. */
    public void keep(String upload, String reading, Run run) {
        long bytes = run.samples().bytes();
        Path partial = folder.resolve(Secrets.newId());
        if (bytes < MIN_BYTES || !isStored(upload) || !evictToFit(bytes)) {
            return;
        }
        try {
            Files.createDirectories(folder);
            ColumnFile.write(run, partial);
            Files.move(partial, fileOf(upload, reading), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException notWritten) {
            partial.toFile().delete(); // The run opens without it.
        }
        if (!isStored(upload)) {
            forget(upload); // It was deleted meanwhile.
        }
    }

    void forget(String upload) {
        files().filter(file -> file.getName().startsWith(upload)).forEach(File::delete);
    }

    /**
     * Deletes the files that another jar wrote, that are unfinished, or whose upload is gone. Call this at start-up.
     */
    void sweep() {
        files().filter(file -> !file.getName().endsWith("." + program())
                        || !isStored(file.getName().split("\\.")[0]))
                .forEach(File::delete);
    }

    /** Evicts the least recently used files to make space, and returns whether this many bytes fit. */
    private synchronized boolean evictToFit(long bytes) {
        Map<File, Long> used = files().collect(Collectors.toMap(file -> file, File::lastModified));
        long held = used.keySet().stream().mapToLong(File::length).sum();
        long max = (held + freeBytes.getAsLong()) / PARTS;
        for (File oldest :
                used.keySet().stream().sorted(Comparator.comparing(used::get)).toList()) {
            if (held + (bytes <= max ? bytes : 0) > max) {
                held -= oldest.length();
                oldest.delete();
            }
        }
        return bytes <= max;
    }

    private boolean isStored(String upload) {
        return Files.isDirectory(uploads.resolve(upload));
    }

    private Stream<File> files() {
        return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Arrays::stream);
    }

    private Path fileOf(String upload, String reading) {
        return folder.resolve(upload + "." + Secrets.hash(reading) + "." + program());
    }
}
