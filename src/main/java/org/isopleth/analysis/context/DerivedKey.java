package org.isopleth.analysis.context;

import java.util.List;
import org.isopleth.work.CacheKey;

/** The cache key of a result that is computed from another one. The key's other components are its own settings. */
public interface DerivedKey<T> extends CacheKey<T> {
    /** Returns the key of the result from which this one is computed. */
    CacheKey<?> base();

    @Override
    default List<String> inputIds() {
        return base().inputIds();
    }
}
