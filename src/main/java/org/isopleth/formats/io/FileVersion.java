package org.isopleth.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.isopleth.formats.io.ConfinedFolder.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * A file as it was at one moment, with a checksum that can tell later growth from a rewrite.
 *
 * @param scanPosition shared by all the versions that grew out of one another
 */
public record FileVersion(String name, Stamp stamp, Probe probe, ScanPosition scanPosition) {
    private static final int END_BYTES = 4096;
    private static final int WINDOW_BYTES = 512;
    private static final int WINDOWS = 16;
    private static final long WRITE_NANOSECONDS = 100_000_000;

    /** A file up to this size is probed whole. */
    private static final int PROBED_BYTES = 2 * END_BYTES + WINDOWS * WINDOW_BYTES;

    /**
     * A checksum of the head, the tail and windows spread between them. If a sampler restarts with the same seed, the
     * tail shows it, however late the new chain departs from the old.
     *
     * @param isText whether its lines are its stored bytes, so that a scan can start in the middle
     */
    public record Probe(long checksum, boolean isText) {
        private static final Probe FAILED = new Probe(0, false);

        private static Probe of(ConfinedFolder folder, String name, long length) {
            try (InputStream in = folder.open(name, length)) {
                if (length <= PROBED_BYTES) {
                    return of(in.readAllBytes());
                }
                byte[] probed = new byte[PROBED_BYTES];
                in.readNBytes(probed, 0, END_BYTES);
                long gaps = length - PROBED_BYTES;
                for (int window = 0; window <= WINDOWS; window++) {
                    in.skipNBytes(gaps * (window + 1) / (WINDOWS + 1) - gaps * window / (WINDOWS + 1));
                    in.readNBytes(
                            probed, END_BYTES + window * WINDOW_BYTES, window < WINDOWS ? WINDOW_BYTES : END_BYTES);
                }
                return of(probed);
            } catch (IOException unreadable) { // A read will say why.
                return FAILED;
            }
        }

        private static Probe of(byte[] probed) {
            var high = new CRC32();
            var low = new CRC32C();
            high.update(probed);
            low.update(probed);
            return new Probe(high.getValue() << Integer.SIZE | low.getValue(), Encodings.isPlainText(probed));
        }
    }

    /** The ways in which a file can change between two polls. */
    public enum Change {
        NONE,
        GREW,
        /** It was written to, but it has not grown and shows no difference. */
        TOUCHED,
        /** It is another file, or has other bytes. */
        REWRITTEN,
        /** It is shorter, or gone. */
        LOST
    }

    public static FileVersion of(ConfinedFolder folder, String name, Stamp stamp) {
        return new FileVersion(name, stamp, Probe.of(folder, name, stamp.bytes()), new ScanPosition());
    }

    public FileVersion continuing(FileVersion earlier) {
        return new FileVersion(name, stamp, probe, earlier.scanPosition);
    }

    public Change changeTo(@Nullable Stamp now, ConfinedFolder folder) {
        if (now == null || now.bytes() < stamp.bytes()) {
            return Change.LOST;
        }
        if (!Objects.equals(now.identity(), stamp.identity()) || !probe.equals(Probe.of(folder, name, stamp.bytes()))) {
            return Change.REWRITTEN;
        }
        if (now.bytes() > stamp.bytes()) {
            return probe.isText() ? Change.GREW : Change.REWRITTEN;
        }
        return now.equals(stamp) ? Change.NONE : probe.isText() && isAboutToGrow(folder) ? Change.GREW : Change.TOUCHED;
    }

    /**
     * Waits briefly, and returns whether the file has grown. A write sets a file's time before its length, and a poll
     * can fall between the two.
     */
    private boolean isAboutToGrow(ConfinedFolder folder) {
        LockSupport.parkNanos(WRITE_NANOSECONDS);
        Stamp later = folder.stampOf(name);
        return later != null && later.bytes() > stamp.bytes();
    }

    /** Returns whether the file still starts with the bytes of this version, as far as can be told. */
    public boolean isIntact(ConfinedFolder folder, boolean mayGrow) {
        Change change = changeTo(folder.stampOf(name), folder);
        if (stamp.bytes() <= PROBED_BYTES) {
            return change != Change.LOST && change != Change.REWRITTEN;
        }
        return scanPosition.isValid() && (change == Change.NONE || (mayGrow && change == Change.GREW));
    }
}
