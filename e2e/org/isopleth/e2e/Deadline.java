package org.isopleth.e2e;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits that fail the test if they take too long. */
final class Deadline {
    static final Duration LIMIT = Duration.ofMinutes(2);

    private Deadline() {}

    /** Returns the exit status. A process that overruns is killed, and so are its children. */
    static int waitForExit(Process process) throws InterruptedException {
        try {
            if (!process.waitFor(LIMIT.toSeconds(), TimeUnit.SECONDS)) {
                throw overrun(process.info().commandLine().orElse("a process") + " to end");
            }
            return process.exitValue();
        } finally {
            kill(process);
        }
    }

    static void kill(Process process) {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    /** @param event completes the words "waiting for" */
    static void waitFor(String event, BooleanSupplier hasHappened) throws InterruptedException {
        Instant end = Instant.now().plus(LIMIT);
        while (!hasHappened.getAsBoolean()) {
            if (Instant.now().isAfter(end)) {
                throw overrun(event);
            }
            Thread.sleep(20);
        }
    }

    private static AssertionError overrun(String event) {
        return new AssertionError("Gave up after " + LIMIT.toSeconds() + " s of waiting for " + event);
    }
}
