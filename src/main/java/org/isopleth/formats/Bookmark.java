package org.isopleth.formats;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/** Where the last scan of a growing file stopped, and what it had found. It lasts until the file is rewritten. */
final class Bookmark {
    /** For a file that is read only once. */
    static final Bookmark NONE = new Bookmark(false);

    private volatile boolean isValid;
    private volatile @Nullable SoftReference<Kept<?>> kept;

    /**
     * @param length that of the file at the scan. The place is no measure of it, as it leaves out a byte-order mark.
     * @param progress never changed: a scan goes on with a copy
     */
    record Kept<T>(long length, Lines.Place place, T progress) {}

    Bookmark() {
        this(true);
    }

    private Bookmark(boolean isValid) {
        this.isValid = isValid;
    }

    boolean isValid() {
        return isValid;
    }

    /** Null unless a scan of this kind saw no more than the first so many bytes. */
    <T> @Nullable Kept<T> within(long length, Class<T> kind) {
        Kept<?> last = last();
        return last != null && last.length() <= length && kind.isInstance(last.progress())
                ? new Kept<>(last.length(), last.place(), kind.cast(last.progress()))
                : null;
    }

    /** A scan of an earlier state of the file does not displace that of a later one. */
    void keep(long length, Lines.Place place, Object progress) {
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

    void forget() {
        kept = null;
    }

    void invalidate() {
        isValid = false;
        forget();
    }
}
