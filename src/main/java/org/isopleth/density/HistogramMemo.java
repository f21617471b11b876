package org.isopleth.density;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the last histogram of some samples, since a kernel is chosen, applied and checked on one grid. It is thread-safe. */
public final class HistogramMemo {
    private volatile @Nullable Histogram last;

    Histogram of(GridAxis x, GridAxis y, MarginalPair pair) {
        return of(x, y, () -> Histogram.of(x, y, pair.x().positions(), pair.y().positions(), pair.weights()));
    }

    Histogram of(GridAxis x, GridAxis y, Supplier<Histogram> bin) {
        Histogram known = last;
        if (known == null || !known.x().equals(x) || !known.y().equals(y)) {
            known = bin.get();
            last = known;
        }
        return known;
    }
}
