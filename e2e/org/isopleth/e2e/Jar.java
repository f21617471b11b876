package org.isopleth.e2e;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.workspace.model.StorageSettings;

/** The built jar, run from an empty folder. */
final class Jar {
    /** The Java that runs the jar: that of the JDK which {@code -Djdk} names, or else the tests' own. */
    static final String JAVA = javaOf(Path.of(System.getProperty("jdk", System.getProperty("java.home"))));

    private static final Pattern ADDRESS = Pattern.compile("Isopleth is at (\\S+)");

    private static final Path BUILT = Path.of("target/isopleth.jar").toAbsolutePath();

    /** The build's archive of classes is valid only for the jar in its own place. */
    private static final List<String> QUICK_START = List.of(
            "@" + Path.of("src/test/jvm.options").toAbsolutePath(),
            // Their runs are small, so the optimising compiler would cost more time than it saves.
            "-XX:TieredStopAtLevel=1",
            "-XX:SharedArchiveFile=" + BUILT.resolveSibling("isopleth.jsa"),
            "-jar",
            BUILT.toString());

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>();
    private List<String> javaOptions = QUICK_START;
    private String java = JAVA;

    record Outcome(int status, String out, String err) {}

    record Server(Process process, String address, Path log) {
        int port() {
            return URI.create(address).getPort();
        }

        Duration processorTime() {
            return process.info().totalCpuDuration().orElseThrow();
        }

        void kill() throws InterruptedException {
            Deadline.waitForExit(process.destroyForcibly());
        }
    }

    Jar(Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
    }

    private static String javaOf(Path jdk) {
        return jdk.resolve("bin").resolve("java").toString();
    }

    /** Runs later commands with another JDK. */
    Jar withJdk(Path jdk) {
        java = javaOf(jdk);
        return this;
    }

    /** Sets an environment variable for all later commands. */
    Jar with(String variable, String value) {
        environment.put(variable, value);
        return this;
    }

    /** Runs later commands with Java's usual compilers and garbage collector, as a user does. */
    Jar withUsualOptions() throws IOException {
        return withHeap(2048);
    }

    /** Runs later commands from a lone copy of the jar, with this heap limit as the only option for Java. */
    Jar withHeap(long mebibytes) throws IOException {
        Files.copy(BUILT, folder.resolve("isopleth.jar"), StandardCopyOption.REPLACE_EXISTING);
        javaOptions = List.of("-Xmx" + mebibytes + "m", "-jar", "isopleth.jar");
        return this;
    }

    /** Spares a server what its test never uses, such as drawing the home page's examples as it starts. */
    Jar startingLazily() {
        return with("SPRING_MAIN_LAZY_INITIALIZATION", "true");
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
            Thread.sleep(20);
        }
        process.destroyForcibly();
        throw new IllegalStateException("The server did not start:\n" + Files.readString(log));
    }

    private ProcessBuilder command(String... words) {
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(javaOptions);
        command.addAll(List.of(words));
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("ISOPLETH_") && !name.equals("ISOPLETH_JIT_DIRECTIVES"));
        builder.environment().putAll(environment);
        return builder;
    }
}
