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
import org.isopleth.formats.export.ColumnFile;
import org.isopleth.samples.Run;

/**
 * Large stored runs as {@link ColumnFile}s, which open several times as fast as their text. Any of these files may be
 * lost at any time. Each is named for its upload, and for the very jar that read it, since another may read it differently.
 */
public final class ColumnCache {
    public static final String FOLDER = "columns";

    /** A smaller run is read from its own files as quickly as anyone could tell. */
    private static final long LEAST_BYTES = 2 << 20;
    /** It takes at most this part of the room that the disk would have without it. */
    private static final int PARTS = 4;

    private static final String PROGRAM = program();

    private final Path folder;
    private final Path uploads;
    private final LongSupplier room;

    public ColumnCache(Path data, LongSupplier room) {
        folder = data.resolve(FOLDER);
        uploads = data.resolve(UploadFolders.UPLOADS);
        this.room = room;
    }

    private static String program() {
        CodeSource source = ColumnCache.class.getProtectionDomain().getCodeSource();
        try {
            File jar = new File(source.getLocation().toURI());
            return Long.toHexString(jar.length()) + "x" + Long.toHexString(jar.lastModified());
        } catch (URISyntaxException | IllegalArgumentException notAFile) {
            return Secrets.newId();
        }
    }

    /** @param reading what tells this run from others of the upload, and this way of reading it from others */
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

    /** Unless it is small, its upload is not stored, or there is no room. */
    public void keep(String upload, String reading, Run run) {
        long bytes = run.samples().bytes();
        Path partial = folder.resolve(Secrets.newId());
        if (bytes < LEAST_BYTES || !isStored(upload) || !makeRoom(bytes)) {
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

    /** At start-up: what another jar wrote, what a stop cut short, and what has lost its upload. */
    public void sweep() {
        files().filter(file -> !file.getName().endsWith("." + PROGRAM)
                        || !isStored(file.getName().split("\\.")[0]))
                .forEach(File::delete);
    }

    /** By dropping those that were opened longest ago. */
    private synchronized boolean makeRoom(long bytes) {
        Map<File, Long> used = files().collect(Collectors.toMap(file -> file, File::lastModified));
        long held = used.keySet().stream().mapToLong(File::length).sum();
        long most = (held + room.getAsLong()) / PARTS;
        for (File oldest :
                used.keySet().stream().sorted(Comparator.comparing(used::get)).toList()) {
            if (held + (bytes <= most ? bytes : 0) > most) {
                held -= oldest.length();
                oldest.delete();
            }
        }
        return bytes <= most;
    }

    private boolean isStored(String upload) {
        return Files.isDirectory(uploads.resolve(upload));
    }

    private Stream<File> files() {
        return Stream.ofNullable(folder.toFile().listFiles()).flatMap(Arrays::stream);
    }

    private Path fileOf(String upload, String reading) {
        return folder.resolve(upload + "." + Secrets.hash(reading) + "." + PROGRAM);
    }
}
