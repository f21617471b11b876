package org.isopleth.cli;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.samples.BadInputException;
import org.isopleth.web.Server;

/** {@code isopleth serve}. */
final class ServeCommand {
    private static final int LAST_PORT = 65_535;

    private ServeCommand() {}

    static void run(Arguments arguments, PrintStream out, Consumer<String> warn) {
        if (!arguments.operands().isEmpty()) {
            throw arguments.misuse("Unexpected word: " + arguments.operands().get(0));
        }
        String port = arguments.single(Flags.PORT).orElse("8080");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > LAST_PORT) {
            throw arguments.misuse("--port needs a number from 0 to " + LAST_PORT + ", not " + port);
        }
        List<Path> chains =
                arguments.all(Flags.CHAINS).stream().map(ServeCommand::folder).toList();
        Path data = Arguments.path(arguments.single(Flags.DATA).orElse("isopleth-data"));
        String address = Server.start(Integer.parseInt(port), data, chains, arguments.settings(warn));
        out.println("Isopleth is at " + address + " (data in " + data + "; Ctrl-C stops it)");
    }

    private static Path folder(String name) {
        Path folder = Arguments.path(name);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("--chains: there is no folder " + name);
        }
        return folder.toAbsolutePath().normalize();
    }
}
