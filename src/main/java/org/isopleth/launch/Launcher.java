package org.isopleth.launch;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.isopleth.cli.Main;

/**
 * The jar's entry point. Java's defaults suit a server: in a command that lasts seconds, the JIT compiler takes more
 * time than the work does. A jar cannot carry JVM options, so such a command is handed to a second JVM that has them.
 *
 * <p>This code delays every command, so it has no lambdas or streams, which are slow on first use.
 */
public final class Launcher {
    private static final Set<String> OPTION_VARIABLES =
            Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private Launcher() {}

    public static void main(String[] args) throws InterruptedException {
        List<String> words = List.of(args);
        if (CommandJvm.shouldRun(words)) {
            List<String> options = hasNoOptions()
                    ? List.of()
                    : ManagementFactory.getRuntimeMXBean().getInputArguments();
            if (CommandJvm.canInherit(options)) {
                OptionalInt status = runInSecondJvm(options, words);
                if (status.isPresent()) {
                    System.exit(status.getAsInt());
                }
            }
        }
        Main.main(args);
    }

    /** Returns true if Linux shows that this JVM was given no options. Asking the JVM itself takes 30 ms longer. */
    private static boolean hasNoOptions() {
        if (!Collections.disjoint(OPTION_VARIABLES, System.getenv().keySet())) {
            return false;
        }
        try (InputStream in = new FileInputStream("/proc/self/cmdline")) {
            String line = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return line.startsWith("-jar\0", line.indexOf(0) + 1);
        } catch (IOException notLinux) {
            return false;
        }
    }

    /** Returns the command's exit status, or empty if no second JVM can be started. */
    private static OptionalInt runInSecondJvm(List<String> options, List<String> words) throws InterruptedException {
        // A private server may run for hours, and has the directives of any server.
        Optional<File> directives =
                CommandJvm.isPrivateServer(words) ? Optional.empty() : CommandCompiler.writeDirectives();
        try {
            return OptionalInt.of(start(options, directives, words).waitFor());
        } catch (IOException cannotStart) {
            // The command still works in this JVM, only more slowly.
            return OptionalInt.empty();
        } finally {
            if (directives.isPresent()) {
                directives.get().delete();
            }
        }
    }

    private static Process start(List<String> options, Optional<File> directives, List<String> words)
            throws IOException {
        String java = new File(System.getProperty("java.home"), "bin/java").getPath();
        var builder = new ProcessBuilder(
                CommandJvm.command(java, options, directives, System.getProperty("java.class.path"), words));
        // The options in these variables are already on the command line.
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        return builder.inheritIO().start();
    }
}
