package org.isopleth.analysis.context;

import java.util.List;
import org.isopleth.samples.Run;
import org.isopleth.work.CacheKey;

/**
 * The cache key of a run as it was read.
 *
 * @param id equal ids must mean equal runs
 */
public record RunKey(String id) implements CacheKey<Run> {
    @Override
    public List<String> inputIds() {
        return List.of(id);
    }

    @Override
    public Memory memory() {
        return Memory.INPUT;
    }
}
