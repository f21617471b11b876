package org.isopleth.work;

import java.util.List;

/**
 * The key of a result of type {@code T} in a {@link ResultCache}.
 *
 * <p>Implement it as a record whose components are all that the result depends on. Let the computation read its
 * settings from the key, so that none can be left out of it. Keys of different record types never collide.
 */
public interface CacheKey<T> {
    /** Returns the ids of the inputs, such as runs, from which the result is computed. */
    default List<String> inputIds() {
        return List.of();
    }

    default Memory memory() {
        return Memory.OWN;
    }

    /** How a result shares memory with other results of the same inputs. */
    enum Memory {
        OWN,
        /** The result is the input itself. */
        INPUT,
        /** The result holds arrays of its inputs and does not count them, so it is evicted with any of those inputs. */
        SHARED_WITH_INPUTS
    }
}
