package org.isopleth.core;

import java.util.concurrent.ThreadFactory;

/** Helpers for work that runs on background threads. */
public final class BackgroundThreads {
    private BackgroundThreads() {}

    /** Returns a factory of daemon threads with this name. */
    public static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Runs the work and logs any failure, so that it ends neither the thread nor the work that comes next. */
    public static void runLogged(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | OutOfMemoryError | LinkageError failure) {
            Failures.log("Background work failed", failure);
        }
    }
}
