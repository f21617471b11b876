package org.isopleth.formats.io;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.isopleth.core.BadInputException;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.XZInputStream;

/**
 * The content of a packed file, up to the limit on its unpacked size. Streams that were joined end to end are all read.
 * The libraries are loaded with this class, and so only for a packed file.
 */
final class UnpackedStream extends BlockStream {
    private static final int GZIP_BUFFER_BYTES = 1 << 16;
    /** This is small because the bytes that are read ahead lower the estimate of a run's size. */
    private static final int BUFFER_BYTES = 1 << 12;
    /** The strongest preset of xz needs 65 MiB, but a header can ask for 4 GiB. */
    private static final long MAX_XZ_BYTES = 128 << 20;

    private final InputFile file;
    private final InputStream content;
    private long unpacked;

    private UnpackedStream(InputFile file, InputStream content) {
        this.file = file;
        this.content = content;
    }

    static InputStream of(InputFile file, Compression kind, InputStream packed) throws IOException {
        try {
            return new UnpackedStream(
                    file,
                    switch (kind) {
                        case GZIP -> new GZIPInputStream(packed, GZIP_BUFFER_BYTES);
                        case BZIP2 ->
                            new BZip2CompressorInputStream(new BufferedInputStream(packed, BUFFER_BYTES), true);
                        case XZ ->
                            new XZInputStream(new BufferedInputStream(packed, BUFFER_BYTES), xzLimitInKibibytes());
                        case ZSTD -> new ZstdInputStream(new ZstdFrames(file.name(), packed));
                    });
        } catch (IOException failure) {
            throw asDamage(failure);
        }
    }

    private static int xzLimitInKibibytes() {
        return (int) (Math.min(MAX_XZ_BYTES, Runtime.getRuntime().maxMemory() / 4) >> 10);
    }

    @Override
    int readBlock(byte[] target, int offset, int length) throws IOException {
        int count;
        try {
            count = content.read(target, offset, length);
        } catch (MemoryLimitException tooLarge) {
            throw new BadInputException(file.name() + " needs " + (tooLarge.getMemoryNeeded() >> 10)
                    + " MiB of memory to unpack, and the limit is " + (tooLarge.getMemoryLimit() >> 10)
                    + " MiB. Unpack it yourself, or pack it with xz -6.");
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException failure) {
            throw asDamage(failure);
        }
        unpacked += Math.max(count, 0);
        InputSizeLimits.checkUnpacked(file.name(), file.storedBytes(), unpacked);
        return count;
    }

    /** Each library reports damage in its own way. This gives the one exception that the messages know as damage. */
    private static IOException asDamage(Exception failure) {
        var damage = new ZipException("Damaged packed data");
        damage.initCause(failure);
        return damage;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }
}
