package org.isopleth.core;

import java.util.Map;
import java.util.function.Supplier;

/**
 * The account of the heap that one job of a server uses. Work reports here what grows with the user's request, so that
 * too large a job is refused before it fills the heap. Each method may throw a {@link MemoryShortageException}.
 */
public interface JobMemory {
    /** The account of work that is outside any job, such as a command, which has the heap to itself. */
    JobMemory UNLIMITED = new JobMemory() {
        @Override
        public void hold(Map<?, Long> bytesByKey, int moreLikeIt) {
            // Nothing is counted.
        }

        @Override
        public void hold(long bytes, int moreLikeIt) {
            // Nothing is counted.
        }

        @Override
        public void require(long bytes) {
            // Nothing is refused.
        }
    };

    /** Returns the account of the job that this thread works for. */
    static JobMemory current() {
        return ParallelTasks.currentExecutor()
                .map(ParallelTasks.JobExecutor::memory)
                .orElse(UNLIMITED);
    }

    /**
     * Counts memory that the job keeps until it ends. Equal keys count once, also between jobs. The keys are kept too,
     * so they must be small.
     *
     * @param moreLikeIt how many such items are still to come, by which a refusal estimates the whole need
     */
    void hold(Map<?, Long> bytesByKey, int moreLikeIt);

    /** Does the same for memory that no other job shares. */
    void hold(long bytes, int moreLikeIt);

    /** Refuses the job unless this many bytes fit beside what it holds. Call this before allocating them. */
    void require(long bytes);

    /** Runs work whose samples and shapes are let go at its end. The job must do nothing else meanwhile. */
    default <T> T releasedAfter(Supplier<T> work) {
        return work.get();
    }
}
