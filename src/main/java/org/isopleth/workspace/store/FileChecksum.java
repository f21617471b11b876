package org.isopleth.workspace.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The size and the CRC-32C of one stored file. That checksum finds accidental damage, and costs much less than a read
 * of the samples does. It is no guard against someone who can write to the data folder.
 *
 * @param name the file's path within its upload, with slashes
 */
public record FileChecksum(String name, long bytes, long crc) {
    static FileChecksum of(String name, Path file) throws IOException {
        var crc = new CRC32C();
        try (InputStream in = new CheckedInputStream(Files.newInputStream(file), crc)) {
            long bytes = 0;
            byte[] buffer = new byte[1 << 18];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                bytes += count;
            }
            return new FileChecksum(name, bytes, crc.getValue());
        }
    }

    /** Returns a file's name within a folder. It goes through a URI, whose text does not depend on the server's locale. */
    static String nameOf(Path folder, Path file) {
        return folder.toUri().relativize(file.toUri()).getPath();
    }
}
