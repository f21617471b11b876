package org.isopleth.formats;

import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.samples.BadInputException;

/** The memory that one run may take while its files are read: half the heap, since the analysis needs the rest. */
final class HeapBudget {
    private final long allowedBytes;
    private final AtomicLong takenValues = new AtomicLong();

    HeapBudget() {
        this(Runtime.getRuntime().maxMemory() / 2);
    }

    HeapBudget(long allowedBytes) {
        this.allowedBytes = allowedBytes;
    }

    void take(String file, long values) {
        if (takenValues.addAndGet(values) > allowedBytes / Double.BYTES) {
            throw exceeded(file);
        }
    }

    static BadInputException exceeded(String file) {
        return new BadInputException(file + ": the samples do not fit in memory. A run may take half of Java's heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB. Start Java with a larger -Xmx, or thin the chains.");
    }
}
