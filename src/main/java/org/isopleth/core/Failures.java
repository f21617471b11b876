package org.isopleth.core;

/** Logs the failures that are no fault of the user's input. */
public final class Failures {
    private Failures() {}

    /**
     * Logs a failure. If it shows that a class can never be used again, it also goes to the handler of uncaught
     * exceptions, by which a server ends.
     */
    public static void log(String message, Throwable failure) {
        System.getLogger("org.isopleth").log(System.Logger.Level.ERROR, message, failure);
        if (hasBrokenClass(failure)) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
        }
    }

    /** Returns whether a class ran out of memory while it was initialised. Java never tries that a second time. */
    public static boolean hasBrokenClass(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof NoClassDefFoundError
                    && String.valueOf(cause.getCause()).contains(OutOfMemoryError.class.getName())) {
                return true;
            }
        }
        return false;
    }
}
