package org.isopleth.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.isopleth.analysis.Settings;
import org.isopleth.analysis.WorkPool;
import org.isopleth.library.Library;
import org.isopleth.library.LibraryFolders;
import org.isopleth.samples.BadInputException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.context.annotation.Bean;

/** The web application. It has no accounts, so it listens on loopback only. */
@SpringBootApplication(scanBasePackageClasses = {Server.class, Library.class})
public class Server {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int H2_ALREADY_OPEN = 90020;

    /**
     * Starts the server and returns its address.
     *
     * @param initial the settings with which a figure opens from the home page
     */
    public static String start(int port, Path data, List<Path> chains, Settings initial) {
        Path folder = prepare(data);
        SpringApplication application = new SpringApplication(Server.class);
        application.addInitializers(context -> {
            context.getBeanFactory().registerSingleton("folders", new LibraryFolders(folder, chains));
            context.getBeanFactory().registerSingleton("initialSettings", initial);
        });
        try {
            // As arguments, which no environment variable or stray properties file can override.
            String boundPort = application
                    .run(
                            "--spring.config.location=classpath:/application.properties",
                            "--server.address=" + LOOPBACK,
                            "--server.port=" + port,
                            "--spring.datasource.url=jdbc:h2:file:" + folder.resolve("library") + ";WRITE_DELAY=0")
                    .getEnvironment()
                    .getProperty("local.server.port");
            return "http://" + LOOPBACK + ":" + boundPort;
        } catch (RuntimeException fault) {
            throw explain(fault, port, data);
        }
    }

    private static Path prepare(Path data) {
        Path folder = data.toAbsolutePath().normalize();
        if (folder.toString().contains(";") || folder.toString().contains("${")) {
            throw new BadInputException("The path of the data folder cannot hold ; or ${. Give another with --data.");
        }
        try {
            return Files.createDirectories(folder);
        } catch (IOException fault) {
            throw new BadInputException(
                    "The data folder " + data + " cannot be made. Give another with --data.", fault);
        }
    }

    private static RuntimeException explain(RuntimeException fault, int port, Path data) {
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof PortInUseException) {
                return new BadInputException("Port " + port + " is in use. Give another with --port.", fault);
            }
            if (cause instanceof SQLException database) {
                String reason = database.getErrorCode() == H2_ALREADY_OPEN
                        ? "another server is using it"
                        : String.valueOf(database.getMessage())
                                .lines()
                                .findFirst()
                                .orElse("");
                return new BadInputException(
                        "The data folder " + data + " cannot be opened: " + reason + ". Give another with --data.",
                        fault);
            }
        }
        return fault;
    }

    @Bean
    WorkPool workPool() {
        return new WorkPool(Math.max(2, Runtime.getRuntime().availableProcessors()));
    }
}
