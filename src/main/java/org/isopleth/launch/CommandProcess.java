package org.isopleth.launch;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.isopleth.cli.Main;

/** The entry point of the second JVM, which runs one command. */
public final class CommandProcess {
    /** The system property that holds the process id of the launcher. */
    static final String LAUNCHER = "isopleth.launcher";

    private static final long WATCH_MILLISECONDS = 100;

    private CommandProcess() {}

    public static void main(String[] args) {
        String directives = System.getProperty(CommandCompiler.DIRECTIVES);
        if (directives != null) {
            // Java has read the file, and a launcher that is killed could not delete it.
            new File(directives).delete();
        }
        Thread watch = new Thread(CommandProcess::endWithLauncher, "launcher watch");
        watch.setDaemon(true);
        watch.start();
        String[] words = Arrays.stream(args).map(CommandProcess::decoded).toArray(String[]::new);
        // Fonts must not be loaded before this is set.
        System.setProperty("java.awt.headless", "true");
        WarmUp.startFor(List.of(words));
        Main.main(words);
    }

    /** Encodes an argument, so that no locale and no system's quoting can change it. */
    static String encoded(String word) {
        return "=" + Base64.getUrlEncoder().encodeToString(word.getBytes(StandardCharsets.UTF_8));
    }

    static String decoded(String word) {
        return new String(Base64.getUrlDecoder().decode(word.substring(1)), StandardCharsets.UTF_8);
    }

    /**
     * Ends this process when the launcher has gone. The launcher may be killed without warning, and an orphan then has
     * another parent or none.
     */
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
