package org.isopleth.formats.io;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The place where the last scan of a growing file stopped, and what it had found. It is valid until the file is
 * rewritten.
 */
public final class ScanPosition {
    /** The position of a file that is read only once. It keeps nothing. */
    public static final ScanPosition NONE = new ScanPosition(false);

    private volatile boolean isValid;
    private volatile @Nullable SoftReference<Kept<?>> kept;

    /**
     * The saved state of a scan.
     *
     * @param length the length of the file at the scan; the place does not give it, since that leaves out a byte-order
     *     mark
     * @param progress never changed, because the next scan continues with a copy
     */
    public record Kept<T>(long length, LineScanner.Place place, T progress) {}

    ScanPosition() {
        this(true);
    }

    private ScanPosition(boolean isValid) {
        this.isValid = isValid;
    }

    public boolean isValid() {
        return isValid;
    }

    /** Returns the saved scan if it is of this kind and saw at most {@code length} bytes, and otherwise null. */
    public <T> @Nullable Kept<T> within(long length, Class<T> kind) {
        Kept<?> last = last();
        return last != null && last.length() <= length && kind.isInstance(last.progress())
                ? new Kept<>(last.length(), last.place(), kind.cast(last.progress()))
                : null;
    }

    /** Saves the state of a scan. A scan of an earlier state of the file does not replace that of a later one. */
    public void keep(long length, LineScanner.Place place, Object progress) {
        Kept<?> last = last();
        boolean isBehind = last != null && last.length() > length;
        // Until the head of a file is whole, it may yet turn out to be in another encoding.
        if (isValid && !isBehind && place.offset() >= Encodings.HEAD_BYTES) {
            kept = new SoftReference<>(new Kept<>(length, place, progress));
        }
    }

    private @Nullable Kept<?> last() {
        SoftReference<Kept<?>> reference = kept;
        return reference == null || !isValid ? null : reference.get();
    }

    public void forget() {
        kept = null;
    }

    public void invalidate() {
        isValid = false;
        forget();
    }
}
