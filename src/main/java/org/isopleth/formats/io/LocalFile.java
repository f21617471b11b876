package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isopleth.core.BadInputException;

/**
 * A path on disk for a library that needs to seek. It is the file itself, or an unpacked temporary copy that lasts
 * until this is closed.
 */
public record LocalFile(Path path, boolean isTemporary) implements AutoCloseable {
    public static LocalFile of(InputFile file) throws IOException {
        Path stored = file.path();
        if (stored != null && !isPacked(stored)) {
            return new LocalFile(stored, false);
        }
        var copy = new LocalFile(Files.createTempFile("isopleth", ".unpacked"), true);
        try (InputStream in = file.open();
                OutputStream out = Files.newOutputStream(copy.path)) {
            in.transferTo(out);
            return copy;
        } catch (IOException | BadInputException failure) {
            copy.close();
            throw failure;
        }
    }

    private static boolean isPacked(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return Compression.ofStart(in.readNBytes(Compression.SIGNATURE_BYTES))
                    .isPresent();
        }
    }

    @Override
    public void close() {
        // Windows keeps a file that is still mapped.
        if (isTemporary && !path.toFile().delete()) {
            path.toFile().deleteOnExit();
        }
    }
}
