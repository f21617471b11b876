package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JitSwitch;

/** The entry point: results go to stdout, warnings to stderr, and bad input ends with one message and status 2. */
public final class Main {
    private static final int CHECK_FAILED = 1;
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        int status = run(
                List.of(args),
                new PrintStream(System.out, true, StandardCharsets.UTF_8),
                new PrintStream(System.err, true, StandardCharsets.UTF_8));
        if (status != 0) { // A server that has started lives on in its own threads.
            System.exit(status);
        }
    }

    public static int run(List<String> words, PrintStream out, PrintStream err) {
        try {
            dispatch(words, out, err);
            return 0;
        } catch (CheckFailedException failed) {
            err.println(failed.getMessage());
            return CHECK_FAILED;
        } catch (BadInputException | IOException fault) {
            err.println("Error: " + fault.getMessage());
        } catch (OutOfMemoryError fault) {
            err.println("Error: this run needs more memory. Give Java more, as in: java -Xmx16g -jar isopleth.jar");
        }
        return BAD_INPUT;
    }

    private static void dispatch(List<String> words, PrintStream out, PrintStream err) throws IOException {
        if (words.indexOf("help") == 0 || words.contains("--help") || words.contains("-h")) {
            out.print(Help.about(words));
            return;
        }
        if (words.equals(List.of("--version"))) {
            out.println("Isopleth " + Main.class.getPackage().getImplementationVersion());
            return;
        }
        JitSwitch.isOn(); // The launcher has acted on this already, but cannot report a wrong value.
        boolean implied = words.isEmpty() || words.get(0).startsWith("-");
        Command command = implied
                ? Commands.SERVE
                : Commands.named(words.get(0))
                        .orElseThrow(() -> new BadInputException(
                                "There is no command named " + words.get(0) + ". Run `isopleth help` for the list."));
        Arguments arguments = new Arguments(command, words.subList(implied ? 0 : 1, words.size()));
        command.action().run(arguments, new Console(out, err));
    }
}
