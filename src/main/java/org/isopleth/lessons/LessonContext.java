package org.isopleth.lessons;

import java.util.List;
import java.util.function.Function;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.lab.TargetDistribution;
import org.isopleth.work.CacheKey;
import org.isopleth.work.ResultCache;

/** What a lesson works with: the values of its controls, and the cache that all its students share. */
public record LessonContext(ControlValues values, ResultCache cache) {
    /** The bytes counted for a curve, or for a few lists of numbers. */
    private static final long SMALL_RESULT = 32 << 10;

    private static final long DRAWN_PANEL = 256 << 10;

    private record SharedKey<T>(String name, Class<T> type, ControlValues values) implements CacheKey<T> {}

    private record CurveKey(TargetDistribution target) implements CacheKey<Density1D> {}

    private record SurfaceKey(TargetDistribution target) implements CacheKey<Density2D> {}

    Analysis open(LessonRunSource runSource) {
        return open(runSource, Settings.STANDARD);
    }

    Analysis open(LessonRunSource runSource, Settings settings) {
        return BuiltInRuns.open(runSource.source(values), settings, cache);
    }

    /**
     * Returns a cached result. The work sees only the named controls, and is done once for each set of their values.
     */
    <T> T shared(String name, List<LessonControl> controls, Class<T> type, Function<LessonContext, T> work) {
        ControlValues used = values.only(controls);
        return cache.get(
                new SharedKey<>(name, type, used),
                () -> work.apply(new LessonContext(used, cache)),
                LessonContext::bytes);
    }

    Density1D curveOf(TargetDistribution target) {
        return cache.get(new CurveKey(target), target::curve, LessonContext::bytes);
    }

    Density2D surfaceOf(TargetDistribution target) {
        return cache.get(new SurfaceKey(target), target::surface, LessonContext::bytes);
    }

    private static long bytes(Object result) {
        if (result instanceof Density2D grid) {
            return (long) Double.BYTES * grid.x().size() * (grid.y().size() + grid.shares().length);
        }
        if (result instanceof TypedDensity.Table table) {
            return bytes(table.grid());
        }
        return result instanceof Double ? 0 : result instanceof LessonResult.Panel ? DRAWN_PANEL : SMALL_RESULT;
    }
}
