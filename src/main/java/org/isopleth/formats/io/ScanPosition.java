package org.isopleth.formats.io;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** Where the last scan of a growing file stopped, and what it had found. It lasts until the file is rewritten. */
public final class ScanPosition {
    /** For a file that is read only once. */
    public static final ScanPosition NONE = new ScanPosition(false);

    private volatile boolean isValid;
    private volatile @Nullable SoftReference<Kept<?>> kept;

    /**
     * @param length that of the file at the scan. The place is no measure of it, as it leaves out a byte-order mark.
     * @param progress never changed: a scan goes on with a copy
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

    /** Null unless a scan of this kind saw no more than the first so many bytes. */
    public <T> @Nullable Kept<T> within(long length, Class<T> kind) {
        Kept<?> last = last();
        return last != null && last.length() <= length && kind.isInstance(last.progress())
                ? new Kept<>(last.length(), last.place(), kind.cast(last.progress()))
                : null;
    }

    /** A scan of an earlier state of the file does not displace that of a later one. */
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
