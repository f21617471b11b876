package org.isopleth.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import org.isopleth.api.ApiConfiguration;
import org.isopleth.core.BadInputException;
import org.isopleth.service.SiteAddresses;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Storage;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.SpringApplication;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.util.FileSystemUtils;

/** Runs a server for one program, such as a Python process. It lasts as long as that program keeps its input open. */
public final class PrivateServer {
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
        int port = Server.run(
                application(scratch),
                settings,
                new OpeningStorage<>(settings, storage -> siteOf(storage, settings)),
                Function.identity());
        Thread watch = new Thread(PrivateServer::exitAtEndOfInput, "isopleth-owner");
        watch.setDaemon(true);
        watch.start();
        return "http://" + settings.host().getHostAddress() + ":" + port + settings.path();
    }

    private static SiteAddresses siteOf(Storage storage, ServerSettings settings) {
        if (storage.authenticator().hasAdministrator()) {
            throw new BadInputException(settings.storage().data()
                    + " has accounts, so a private server cannot use it. Start it as usual, and connect with a token.");
        }
        return new SiteAddresses(false, "", "", settings.isTemporary());
    }

    /** A program waits for this server to start. So it has no monitoring, and the pages' beans are made on first use. */
    private static SpringApplication application(Path scratch) {
        SpringApplication application = SpringParts.PAGES_AND_API.newApplication(
                Map.of("server.tomcat.basedir", scratch.resolve("tomcat").toString()));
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
