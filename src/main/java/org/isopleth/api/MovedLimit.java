package org.isopleth.api;

import org.isopleth.revision.LimitChange;
import org.jspecify.annotations.Nullable;

/** A {@link LimitChange} as the routes of views and papers give it. A figure that is not known is null. */
record MovedLimit(
        String run,
        String parameter,
        double level,
        String was,
        String now,
        @Nullable Double sigmas,
        @Nullable Double widthRatio,
        String wasKind,
        String nowKind) {
    static MovedLimit of(LimitChange change) {
        return new MovedLimit(
                change.run(),
                change.parameter(),
                change.level(),
                change.was(),
                change.now(),
                finite(change.sigmas()),
                finite(change.widthRatio()),
                change.wasKind().id(),
                change.nowKind().id());
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
