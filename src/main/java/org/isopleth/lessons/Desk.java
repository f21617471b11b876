package org.isopleth.lessons;

import java.util.List;
import java.util.function.Function;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ResultCache;
import org.isopleth.analysis.Settings;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.lab.Target;

/** What a lesson works with: the positions of its dials, and the results that all who take it share. */
public record Desk(Positions positions, ResultCache cache) {
    /** Enough for a curve, or a few lists of numbers. */
    private static final long SMALL_RESULT = 32 << 10;

    private static final long DRAWN_PANEL = 256 << 10;

    Analysis open(Sampling sampling) {
        return open(sampling, Settings.DEFAULTS);
    }

    Analysis open(Sampling sampling, Settings settings) {
        return BuiltInRuns.open(sampling.source(positions), settings, cache);
    }

    /** The work is given only the dials that are named, and is done once for each of their positions. */
    <T> T shared(String name, List<Dial> dials, Class<T> type, Function<Desk, T> work) {
        Positions used = positions.only(dials);
        return cache.get(List.of("lab", name, type, used), type, () -> work.apply(new Desk(used, cache)), Desk::bytes);
    }

    Density1D curveOf(Target target) {
        return cache.get(List.of(Density1D.class, target), Density1D.class, target::curve, Desk::bytes);
    }

    Density2D surfaceOf(Target target) {
        return cache.get(List.of(Density2D.class, target), Density2D.class, target::surface, Desk::bytes);
    }

    private static long bytes(Object result) {
        if (result instanceof Density2D grid) {
            return (long) Double.BYTES * grid.x().size() * (grid.y().size() + grid.shares().length);
        }
        if (result instanceof TypedDensity.Table table) {
            return bytes(table.grid());
        }
        return result instanceof Double ? 0 : result instanceof Outcome.Panel ? DRAWN_PANEL : SMALL_RESULT;
    }
}
