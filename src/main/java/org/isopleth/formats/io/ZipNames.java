package org.isopleth.formats.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Checks the names in a zip's directory. No checksum covers them, and a damaged name would silently drop a chain from
 * its run.
 */
final class ZipNames {
    private static final int LOCAL_NAME_AT = 30;

    private ZipNames() {}

    /** Compares each name with its copy before the entry's data. The JDK does not tell where that is. */
    static void verify(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path);
                var zip = ZipFile.builder()
                        .setSeekableByteChannel(file)
                        .setIgnoreLocalFileHeader(true)
                        .get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                ByteBuffer local = ByteBuffer.allocate(entry.getRawName().length);
                file.read(local, entry.getLocalHeaderOffset() + LOCAL_NAME_AT);
                if (!Arrays.equals(local.array(), entry.getRawName())) {
                    throw new ZipException("Names differ");
                }
            }
        } catch (IOException | RuntimeException failure) {
            throw (ZipException) new ZipException("Damaged directory").initCause(failure);
        }
    }
}
