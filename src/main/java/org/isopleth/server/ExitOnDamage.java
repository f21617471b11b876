package org.isopleth.server;

import java.nio.charset.StandardCharsets;
import org.isopleth.core.Failures;

/**
 * Ends the process when it can no longer be trusted to answer, so that a supervisor starts it again. Java itself lets a
 * thread die and goes on, and a server that has lost the thread of its sockets is alive but answers nothing.
 *
 * <p>A job that runs out of memory does not come here. It fails alone, and its thread lives on.
 */
final class ExitOnDamage implements Thread.UncaughtExceptionHandler {
    /** The status with which Java's own -XX:+ExitOnOutOfMemoryError ends. */
    static final int STATUS = 3;

    /** This is encoded in advance, since there may be no memory to do it later. */
    private static final byte[] MESSAGE =
            ("Error: the server ran out of memory or lost a thread that it needs, so it is stopping."
                            + " Nothing stored is lost. Start it again, with a larger -Xmx if memory was short."
                            + System.lineSeparator())
                    .getBytes(StandardCharsets.UTF_8);

    private ExitOnDamage() {}

    static void install() {
        // Java links a class when it is first used, which fails in a full heap. These two calls do that for exit().
        printMessage(0);
        Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        Thread.setDefaultUncaughtExceptionHandler(new ExitOnDamage());
    }

    @Override
    public void uncaughtException(Thread thread, Throwable failure) {
        boolean isDamage = true;
        try {
            isDamage = failure instanceof OutOfMemoryError || Failures.hasBrokenClass(failure) || servesSockets(thread);
            System.getLogger("org.isopleth").log(System.Logger.Level.ERROR, thread.getName() + " failed", failure);
        } finally {
            if (isDamage) {
                exit();
            }
        }
    }

    /** Tomcat has one thread that accepts connections and one that polls them, and it replaces neither. */
    private static boolean servesSockets(Thread thread) {
        return thread.getName().endsWith("-Acceptor") || thread.getName().endsWith("-Poller");
    }

    /** Ends at once. An orderly shutdown could hang, and the data folder is safe against a kill at any moment. */
    static void exit() {
        try {
            printMessage(MESSAGE.length);
        } finally {
            Runtime.getRuntime().halt(STATUS);
        }
    }

    private static void printMessage(int length) {
        System.err.write(MESSAGE, 0, length);
        System.err.flush();
    }
}
