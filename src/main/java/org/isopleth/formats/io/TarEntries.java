package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.isopleth.core.BadInputException;

/** Lists a tar. It can only be read from the start, so its entries are copied end to end into one temporary file. */
final class TarEntries {
    /** The bytes kept of each entry when only listing. They are enough to recognise any format. */
    private static final long HEAD_BYTES = 1 << 20;

    private final InputFile file;
    private final FileChannel spool;
    private final FileListing listing = new FileListing("");
    private final byte[] buffer = new byte[1 << 16];

    private TarEntries(InputFile file, FileChannel spool) {
        this.file = file;
        this.spool = spool;
    }

    static Archive open(InputFile file, boolean headsOnly) throws IOException {
        FileChannel spool = FileChannel.open(
                Files.createTempFile("isopleth", ".entries"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try (InputStream in = file.open()) {
            var entries = new TarEntries(file, spool);
            entries.copyAll(new TarArchiveInputStream(in, "UTF-8"), headsOnly ? HEAD_BYTES : Long.MAX_VALUE);
            in.transferTo(OutputStream.nullOutputStream()); // The checksum of a packed file comes last.
            return new Archive(entries.listing, spool);
        } catch (BadInputException refusal) {
            spool.close();
            throw refusal;
        } catch (IOException | RuntimeException failure) {
            spool.close();
            throw new BadInputException(
                    file.name() + " cannot be read: it is cut off or damaged. Copy or pack it again.", failure);
        }
    }

    private void copyAll(TarArchiveInputStream tar, long bytesOfEach) throws IOException {
        int count = 0;
        long unpacked = 0;
        for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
            if (!entry.isCheckSumOK()) {
                throw new IOException("Wrong header checksum");
            }
            unpacked += entry.getRealSize();
            InputSizeLimits.checkFileCount(file.name(), ++count);
            InputSizeLimits.checkUnpacked(file.name(), file.storedBytes(), unpacked);
            String name = Archive.nameOf(file, entry.getName());
            if (name == null || entry.isDirectory()) {
                continue;
            }
            if (entry.isSymbolicLink() || entry.isLink()) {
                listing.skip(name, "was not read: it is a link. Pack the file itself.");
            } else {
                long start = spool.position();
                copy(tar, bytesOfEach);
                long end = spool.position();
                long stored = Math.min(entry.getSize(), file.storedBytes());
                listing.add(new InputFile(name, file.name(), stored, end - start, () -> slice(start, end), null));
            }
        }
    }

    private void copy(InputStream entry, long max) throws IOException {
        for (long left = max; left > 0; ) {
            int count = entry.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
            if (count == 0) {
                return;
            }
            write(ByteBuffer.wrap(buffer, 0, count));
            left -= count;
        }
    }

    private void write(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                spool.write(bytes);
            }
        } catch (IOException failure) {
            throw new BadInputException(
                    file.name() + " cannot be unpacked in the temporary folder. Free some disk space, or use a zip.",
                    failure);
        }
    }

    private InputStream slice(long start, long end) {
        return new BlockStream() {
            private long position = start;

            @Override
            int readBlock(byte[] target, int offset, int length) throws IOException {
                if (position == end) {
                    return -1;
                }
                int count =
                        spool.read(ByteBuffer.wrap(target, offset, (int) Math.min(length, end - position)), position);
                position += Math.max(count, 0);
                return count;
            }
        };
    }
}
