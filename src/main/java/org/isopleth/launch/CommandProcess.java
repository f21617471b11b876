package org.isopleth.launch;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.isopleth.cli.Main;

/** The entry point of the second Java. */
public final class CommandProcess {
    /** The property that holds the process id of the first. */
    static final String LAUNCHER = "isopleth.launcher";

    private static final long WATCH_MILLISECONDS = 100;

    private CommandProcess() {}

    public static void main(String[] args) {
        Thread watch = new Thread(CommandProcess::endWithLauncher, "launcher watch");
        watch.setDaemon(true);
        watch.start();
        Main.main(Arrays.stream(args).map(CommandProcess::decoded).toArray(String[]::new));
    }

    /** So that no locale, and no system's quoting, can change a word on its way. */
    static String encoded(String word) {
        return "=" + Base64.getUrlEncoder().encodeToString(word.getBytes(StandardCharsets.UTF_8));
    }

    static String decoded(String word) {
        return new String(Base64.getUrlDecoder().decode(word.substring(1)), StandardCharsets.UTF_8);
    }

    /** The launcher may be killed with no chance to pass that on. An orphan has another parent, or none. */
    private static void endWithLauncher() {
        try {
            while (ProcessHandle.current()
                    .parent()
                    .map(ProcessHandle::pid)
                    .equals(Optional.of(Long.getLong(LAUNCHER)))) {
                Thread.sleep(WATCH_MILLISECONDS);
            }
            Runtime.getRuntime().halt(1);
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }
}
