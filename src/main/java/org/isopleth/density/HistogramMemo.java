package org.isopleth.density;

import org.jspecify.annotations.Nullable;

/** Keeps one pair's last histogram, since the kernel is most often chosen on the very grid that it then smooths. */
final class HistogramMemo {
    private @Nullable Histogram last;

    Histogram of(GridAxis x, GridAxis y, MarginalPair pair) {
        if (last == null || !last.x().equals(x) || !last.y().equals(y)) {
            last = Histogram.of(x, y, pair.x().positions(), pair.y().positions(), pair.weights());
        }
        return last;
    }
}
