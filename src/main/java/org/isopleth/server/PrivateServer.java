package org.isopleth.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.api.ApiConfiguration;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.Runs;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.service.SiteAddresses;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Storage;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.util.FileSystemUtils;

/** Runs a server for one program, such as a Python process. It lasts as long as that program keeps its input open. */
public final class PrivateServer {
    /** The parts of Spring Boot that the pages and the API use. */
    private static final Pattern NEEDED = Pattern.compile("com\\.vaadin\\..*|org\\.springdoc\\..*"
            + "|org\\.springframework\\.boot\\.autoconfigure\\.(context|jackson|ssl|security\\.servlet"
            + "|web\\.embedded|web\\.servlet|websocket\\.servlet)\\..*|.*\\.HttpMessageConvertersAutoConfiguration");

    private static final int SECRET_BYTES = 16;

    private PrivateServer() {}

    /** Starts the server with the settings that the given function makes of a new secret and folder. Returns its address. */
    public static String start(Function<ServerSettings.Private, ServerSettings> settingsOf) throws IOException {
        Path scratch = Files.createTempDirectory("isopleth-"); // Only its owner can open it.
        scratch.toFile().deleteOnExit(); // Spring runs no handler if the settings are refused before it starts.
        SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(scratch.toFile()));
        ServerSettings settings = settingsOf.apply(new ServerSettings.Private(
                HexFormat.of()
                        .formatHex(KeyGenerators.secureRandom(SECRET_BYTES).generateKey()),
                scratch));
        JitDirectives.apply();
        Runs.shareMemoryBetweenReads();
        // The database is made while Spring reads its configuration.
        CompletableFuture<Storage> storage = CompletableFuture.supplyAsync(() -> openStorage(settings));
        try {
            int port = Server.run(
                    application(scratch),
                    settings,
                    storage::join,
                    new SiteAddresses(false, "", "", settings.isTemporary()));
            storage.join().startBackgroundTasks();
            Thread watch = new Thread(PrivateServer::exitAtEndOfInput, "isopleth-owner");
            watch.setDaemon(true);
            watch.start();
            return "http://" + settings.host().getHostAddress() + ":" + port + settings.path();
        } catch (RuntimeException failure) {
            storage.thenAccept(Storage::close);
            throw Server.explain(failure, settings);
        }
    }

    private static Storage openStorage(ServerSettings settings) {
        Storage storage = Storage.open(settings.storage(), BuiltInRuns::open, settings.initial());
        if (storage.authenticator().hasAdministrator()) {
            storage.close();
            throw new BadInputException(settings.storage().data()
                    + " has accounts, so a private server cannot use it. Start it as usual, and connect with a token.");
        }
        return storage;
    }

    /** A program waits for this server to start. So it has no monitoring, and the pages' beans are made on first use. */
    private static SpringApplication application(Path scratch) {
        var application = new SpringApplication(Server.class);
        String unused = ImportCandidates.load(AutoConfiguration.class, null).getCandidates().stream()
                .filter(name -> !NEEDED.matcher(name).matches())
                .collect(Collectors.joining(","));
        application.setDefaultProperties(Map.of(
                "spring.autoconfigure.exclude",
                unused,
                "server.tomcat.basedir",
                scratch.resolve("tomcat").toString()));
        application.setLazyInitialization(true);
        LazyInitializationExcludeFilter eager = (name, definition, type) -> type == JarKeeper.class
                || type == WorkPool.class
                || type.getPackageName().equals(ApiConfiguration.class.getPackageName());
        application.addInitializers(context -> context.getBeanFactory().registerSingleton("eagerBeans", eager));
        return application;
    }

    /** The system closes the pipe when its writer ends, even if the writer is killed. */
    private static void exitAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // This is the end of the input too.
        }
        System.exit(0);
    }
}
