package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isopleth.core.BadInputException;

/** A file where a library can seek in it: where it lies, or else unpacked to a temporary file until this is closed. */
public record LocalFile(Path path, boolean isTemporary) implements AutoCloseable {
    public static LocalFile of(InputFile file) throws IOException {
        Path stored = file.path();
        if (stored != null && !isGzipped(stored)) {
            return new LocalFile(stored, false);
        }
        var copy = new LocalFile(Files.createTempFile("isopleth", ".unpacked"), true);
        try (InputStream in = file.open();
                OutputStream out = Files.newOutputStream(copy.path)) {
            in.transferTo(out);
            return copy;
        } catch (IOException | BadInputException fault) {
            copy.close();
            throw fault;
        }
    }

    private static boolean isGzipped(Path path) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            return in.read() == 0x1f && in.read() == 0x8b;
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
