package org.isopleth.density;

import org.jspecify.annotations.Nullable;

/** Caches the last histogram of one pair, since the kernel is usually chosen on the same grid that it then smooths. */
final class HistogramMemo {
    private @Nullable Histogram last;

    Histogram of(GridAxis x, GridAxis y, MarginalPair pair) {
        if (last == null || !last.x().equals(x) || !last.y().equals(y)) {
            last = Histogram.of(x, y, pair.x().positions(), pair.y().positions(), pair.weights());
        }
        return last;
    }
}
