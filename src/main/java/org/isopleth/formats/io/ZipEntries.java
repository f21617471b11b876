package org.isopleth.formats.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.isopleth.core.BadInputException;

/** Lists a zip, whose entries are then read in place. */
public final class ZipEntries {
    private ZipEntries() {}

    public static Archive open(Path path, InputFile file) throws IOException {
        ZipFile zip = openInAnyEncoding(path);
        try {
            FileListing listing = list(zip, file);
            ZipNames.verify(path);
            return new Archive(listing, zip);
        } catch (BadInputException | IOException refusal) {
            zip.close();
            throw refusal;
        } catch (IllegalArgumentException undecodableComment) {
            zip.close();
            throw new ZipException("Damaged directory");
        }
    }

    private static ZipFile openInAnyEncoding(Path path) throws IOException {
        try {
            return new ZipFile(path.toFile());
        } catch (ZipException perhapsNotUtf8) {
            return new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        }
    }

    private static FileListing list(ZipFile zip, InputFile file) {
        InputSizeLimits.checkFileCount(file.name(), zip.size());
        var listing = new FileListing("");
        long unpacked = 0;
        for (ZipEntry entry : Collections.list(zip.entries())) {
            unpacked += entry.getSize();
            InputSizeLimits.checkUnpacked(file.name(), file.storedBytes(), unpacked);
            String name = Archive.nameOf(file, entry.getName());
            if (name != null && !entry.isDirectory()) {
                long stored = Math.min(entry.getCompressedSize(), file.storedBytes());
                listing.add(new InputFile(
                        name, file.name(), stored, entry.getSize(), () -> new VerifiedEntry(zip, entry), null));
            }
        }
        return listing;
    }

    /**
     * The stream of an entry, which checks its size and checksum. {@link ZipFile} checks neither, so a flipped bit
     * would become a wrong number.
     */
    private static final class VerifiedEntry extends BlockStream {
        private final ZipEntry entry;
        private final CheckedInputStream in;
        private long bytes;

        VerifiedEntry(ZipFile zip, ZipEntry entry) throws IOException {
            this.entry = entry;
            in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
        }

        @Override
        int readBlock(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            bytes += Math.max(count, 0);
            if (bytes > entry.getSize() || (count < 0 && in.getChecksum().getValue() != entry.getCrc())) {
                throw new ZipException("Wrong size or checksum");
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
