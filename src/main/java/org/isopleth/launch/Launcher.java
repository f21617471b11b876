package org.isopleth.launch;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Set;
import org.isopleth.cli.Main;

/**
 * The jar's entry point. Java's defaults suit a server: in a command that lasts seconds, its compiler takes more time than
 * the work does. A jar cannot carry options for Java, so such a command is handed to a second Java that has them.
 *
 * <p>All here delays every command, so there are no lambdas or streams, which are slow on first use.
 */
public final class Launcher {
    private Launcher() {}

    public static void main(String[] args) throws InterruptedException {
        List<String> words = List.of(args);
        if (CommandJvm.suits(words)) {
            List<String> options = ManagementFactory.getRuntimeMXBean().getInputArguments();
            if (CommandJvm.canTakeOver(options)) {
                try {
                    System.exit(start(options, words).waitFor());
                } catch (IOException cannotStart) {
                    // It is only slower here.
                }
            }
        }
        Main.main(args);
    }

    private static Process start(List<String> options, List<String> words) throws IOException {
        String java = new File(System.getProperty("java.home"), "bin/java").getPath();
        var builder =
                new ProcessBuilder(CommandJvm.command(java, options, System.getProperty("java.class.path"), words));
        // What these held is among the options already.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder.inheritIO().start();
    }
}
