package org.isopleth.server;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.isopleth.workspace.store.Secrets;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.SpringApplication;
import org.springframework.util.FileSystemUtils;

/** Runs a server for one program, such as a Python process. It lasts as long as that program keeps its input open. */
public final class PrivateServer {
    private PrivateServer() {}

    /** Starts the server, with the settings that the given function makes of a new secret and scratch folder. */
    public static Server.Started start(Function<ServerSettings.Private, ServerSettings> settings) throws IOException {
        Path scratch = Files.createTempDirectory("isopleth-"); // Only its owner can open it.
        try {
            Server.Started started = Server.start(
                    settings.apply(new ServerSettings.Private(Secrets.newSecret(), scratch)), Optional.empty());
            SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(scratch.toFile()));
            Thread watch = new Thread(PrivateServer::exitAtEndOfInput, "isopleth-owner");
            watch.setDaemon(true);
            watch.start();
            return started;
        } catch (RuntimeException failure) {
            FileSystemUtils.deleteRecursively(scratch.toFile());
            throw failure;
        }
    }

    /** A program waits for this server to start, so the framework makes its own beans only when they are first used. */
    static void configure(SpringApplication application, ServerSettings.Private own) {
        application.setLazyInitialization(true);
        application.setDefaultProperties(
                Map.of("server.tomcat.basedir", own.scratch().resolve("tomcat").toString()));
        LazyInitializationExcludeFilter ours =
                (name, definition, type) -> type.getName().startsWith("org.isopleth.");
        application.addInitializers(context -> context.getBeanFactory().registerSingleton("eagerBeans", ours));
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
