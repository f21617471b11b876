package org.isopleth.cli;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.cli.Option;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ByteSizes;
import org.isopleth.server.ServerSettings;
import org.isopleth.workspace.model.StorageSettings;

/** The settings of the commands that open a data folder. They come from flags and environment variables. A flag overrides its variable. */
record HostSettings(Arguments arguments, Map<String, String> environment) {
    private static final String PREFIX = "ISOPLETH_";
    private static final int LAST_PORT = 65_535;

    /** These references keep the loggers alive, since a logger that is garbage-collected forgets its level. */
    private static final List<Logger> LOGGERS =
            List.of(Logger.getLogger("org.flywaydb"), Logger.getLogger("com.zaxxer"));

    static HostSettings of(Arguments arguments) {
        LOGGERS.forEach(logger -> logger.setLevel(Level.SEVERE));
        return new HostSettings(arguments, System.getenv());
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(PREFIX + name)).filter(value -> !value.isBlank());
    }

    private Optional<String> given(Option flag) {
        return arguments.single(flag).or(() -> variable(flag.getLongOpt().toUpperCase(Locale.ROOT)));
    }

    String dataName() {
        return given(Flags.DATA).orElse("isopleth-data");
    }

    StorageSettings storage() {
        Optional<StorageSettings.Postgres> postgres = variable("DATABASE_URL").map(url -> {
            if (!url.startsWith("jdbc:postgresql:")) {
                throw new BadInputException(PREFIX + "DATABASE_URL has the form jdbc:postgresql://HOST:5432/DATABASE");
            }
            return new StorageSettings.Postgres(
                    url,
                    variable("DATABASE_USER").orElse("isopleth"),
                    variable("DATABASE_PASSWORD").orElse(""));
        });
        return new StorageSettings(
                Arguments.path(dataName()),
                arguments.all(Flags.CHAINS).stream()
                        .map(HostSettings::folder)
                        .distinct()
                        .toList(),
                postgres,
                given(Flags.QUOTA).map(ByteSizes::parse).orElse(StorageSettings.DEFAULT_QUOTA),
                StorageSettings.DEFAULT_RESERVE);
    }

    ServerSettings server(Settings initial) {
        String port = given(Flags.PORT).orElse("8080");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > LAST_PORT) {
            throw arguments.usageError("--port needs a number from 0 to " + LAST_PORT + ", not " + port);
        }
        return new ServerSettings(
                host(given(Flags.HOST).orElse("127.0.0.1")),
                Integer.parseInt(port),
                given(Flags.URL).map(this::url),
                arguments.has(Flags.ACCOUNTS),
                variable("OIDC_ISSUER").map(this::provider),
                storage(),
                initial,
                Optional.empty());
    }

    /** Returns the settings of a private server. They ignore the environment, whose variables are for a group's server. */
    ServerSettings privateServer(Settings initial, ServerSettings.Private own) {
        for (Option flag : List.of(Flags.HOST, Flags.URL, Flags.ACCOUNTS, Flags.RESET)) {
            if (arguments.has(flag)) {
                throw arguments.usageError("A private server takes no --" + flag.getLongOpt());
            }
        }
        ServerSettings given = new HostSettings(
                        arguments,
                        Map.of(
                                PREFIX + "PORT",
                                "0",
                                PREFIX + "DATA",
                                own.scratch().resolve("data").toString()))
                .server(initial);
        return new ServerSettings(
                given.host(),
                given.port(),
                Optional.empty(),
                false,
                Optional.empty(),
                given.storage(),
                initial,
                Optional.of(own));
    }

    private InetAddress host(String name) {
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException fault) {
            throw arguments.usageError("--host needs an address of this machine, or 0.0.0.0 for all, not " + name);
        }
    }

    /** Parses the public address, and drops a default port and a final slash, as a browser does. */
    private URI url(String text) {
        Matcher parts = Pattern.compile(
                        "(?i)(https?://(?:[a-z0-9.-]+|\\[[0-9a-f:]+])(?::\\d{1,5})?)((?:/[\\w~-][\\w.~-]*)*)/?")
                .matcher(text.strip());
        if (!parts.matches()) {
            throw arguments.usageError("--url needs an address such as https://example.org/isopleth, not " + text);
        }
        String origin = parts.group(1).toLowerCase(Locale.ROOT).replaceFirst("^(https:.*):443$|^(http:.*):80$", "$1$2");
        return URI.create(origin + parts.group(2));
    }

    private ServerSettings.Provider provider(String issuer) {
        UnaryOperator<String> needed = name -> variable(name)
                .orElseThrow(() -> new BadInputException(PREFIX + "OIDC_ISSUER needs " + PREFIX + name + " too."));
        String admits = variable("OIDC_ADMITS").orElse("invited");
        if (!List.of("invited", "anyone").contains(admits)) {
            throw new BadInputException(PREFIX + "OIDC_ADMITS needs invited or anyone, not " + admits);
        }
        return new ServerSettings.Provider(
                variable("OIDC_NAME").orElse("single sign-on"),
                issuer,
                needed.apply("OIDC_CLIENT_ID"),
                needed.apply("OIDC_CLIENT_SECRET"),
                admits.equals("anyone"));
    }

    private static Path folder(String name) {
        Path folder = Arguments.path(name);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException("--chains: there is no folder " + name);
        }
        return folder.toAbsolutePath().normalize();
    }
}
