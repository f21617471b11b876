package org.isopleth.e2e;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.workspace.model.StorageSettings;

/** The built jar, copied alone into an empty folder and run from there. */
final class Jar {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final Pattern ADDRESS = Pattern.compile("Isopleth is at (\\S+)");

    /** A test's processes end too soon to gain from the optimising compiler or a concurrent garbage collector. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m");

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private List<String> javaOptions = QUICK_START;

    record Outcome(int status, String out, String err) {}

    record Server(Process process, String address, Path log) {
        int port() {
            return URI.create(address).getPort();
        }

        void kill() throws InterruptedException {
            Deadline.waitForExit(process.destroyForcibly());
        }
    }

    Jar(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        Files.copy(Path.of("target/isopleth.jar"), folder.resolve("isopleth.jar"));
    }

    /** Sets an environment variable for all later commands. */
    Jar with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    /** Runs later commands with Java's usual compilers and garbage collector, as a user does. */
    Jar withUsualOptions() {
        return withHeap(2048);
    }

    /** Runs later commands with this heap limit as the only option for Java. */
    Jar withHeap(long mebibytes) {
        javaOptions = List.of("-Xmx" + mebibytes + "m");
        return this;
    }

    Process start(String... words) throws IOException {
        return command(words)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    Jar withStorage(StorageSettings settings) {
        settings.postgres().ifPresent(postgres -> with("ISOPLETH_DATABASE_URL", postgres.url()));
        return with("ISOPLETH_DATA", settings.data().toString());
    }

    Outcome run(String... words) throws IOException, InterruptedException {
        Path out = Files.createTempFile(folder.getParent(), "out", ".txt");
        Path err = Files.createTempFile(folder.getParent(), "err", ".txt");
        int status = Deadline.waitForExit(command(words)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start());
        return new Outcome(status, Files.readString(out), Files.readString(err));
    }

    Server serve(String... flags) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder.getParent(), "server", ".log");
        Process process = command(flags)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        Instant deadline = Instant.now().plus(Deadline.LIMIT);
        while (process.isAlive() && Instant.now().isBefore(deadline)) {
            Matcher address = ADDRESS.matcher(Files.readString(log));
            if (address.find()) {
                return new Server(process, address.group(1), log);
            }
            Thread.sleep(100);
        }
        process.destroyForcibly();
        throw new IllegalStateException("The server did not start:\n" + Files.readString(log));
    }

    private ProcessBuilder command(String... words) {
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(javaOptions);
        command.addAll(List.of("-jar", "isopleth.jar"));
        command.addAll(List.of(words));
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("ISOPLETH_"));
        builder.environment().putAll(environment);
        return builder;
    }
}
