package org.isopleth.cli;

import java.io.IOException;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.server.PrivateServer;
import org.isopleth.server.Server;
import org.isopleth.server.ServerSettings;

/** {@code isopleth serve}: starts the server. */
final class ServeCommand {
    private ServeCommand() {}

    static void run(Arguments arguments, Console console) throws IOException {
        arguments.refuseOperands();
        HostSettings given = HostSettings.of(arguments);
        if (arguments.has(Flags.PRIVATE)) {
            Settings initial = arguments.settings(console::warn);
            console.out().println("Isopleth is at " + PrivateServer.start(own -> given.privateServer(initial, own)));
            return;
        }
        ServerSettings settings = given.server(arguments.settings(console::warn));
        Server.Started started = Server.start(settings, arguments.single(Flags.RESET));
        if (!settings.host().isLoopbackAddress() && !settings.isBehindTls()) {
            console.warn(
                    "Passwords and samples cross the network unencrypted. Put a TLS proxy in front, and name it with --url.");
        }
        String listening = settings.url().isPresent() ? "listening on port " + started.port() + "; " : "";
        console.out()
                .println("Isopleth is at " + started.address() + " (" + listening + "data in " + given.dataName()
                        + "; Ctrl-C stops it)"
                        + started.setupLink()
                                .map(link -> "\nMake the first administrator at this link, which works once:\n" + link)
                                .orElse("")
                        + started.resetLink()
                                .map(link -> "\nSet the new password at this link, which works once:\n" + link)
                                .orElse(""));
    }
}
