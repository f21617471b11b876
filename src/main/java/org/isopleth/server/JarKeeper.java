package org.isopleth.server;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystems;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Keeps the jar open while the server runs. Otherwise Vaadin reads the jar's whole index for each script, font or icon
 * that it serves.
 */
final class JarKeeper implements AutoCloseable {
    private final Optional<FileSystem> files = open();

    private static Optional<FileSystem> open() {
        URL own = Objects.requireNonNull(JarKeeper.class.getResource("JarKeeper.class"));
        try {
            return own.getProtocol().equals("jar")
                    ? Optional.of(FileSystems.newFileSystem(own.toURI(), Map.of()))
                    : Optional.empty();
        } catch (IOException | URISyntaxException | FileSystemAlreadyExistsException onlySlower) {
            return Optional.empty();
        }
    }

    @Override
    public void close() throws IOException {
        if (files.isPresent()) {
            files.orElseThrow().close();
        }
    }
}
