package org.isopleth.core;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;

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

    /** Returns the message that a user is given for a failure, and logs it if it is no fault of theirs. */
    public static String describe(Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        if (cause instanceof BadInputException || cause instanceof MemoryShortageException) {
            return String.valueOf(cause.getMessage());
        }
        if (cause instanceof CancellationException) {
            return "Stopped.";
        }
        log("Background work failed", cause);
        return cause instanceof OutOfMemoryError
                ? String.valueOf(MemoryShortageException.heapFull().getMessage())
                : "Isopleth had an internal error. Your files are not the cause. The server's log has the details.";
    }
}
