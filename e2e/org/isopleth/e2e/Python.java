package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Stream;

/** The Python that tests the package: that of {@code ISOPLETH_TEST_PYTHON}, or else the one on the PATH. */
record Python(Path folder) {
    private static final String PROGRAM = System.getenv().getOrDefault("ISOPLETH_TEST_PYTHON", "python3");

    /** Installs the wheel in a folder. Without the tools for that it says so and skips the test, except in CI. */
    static Python withWheel(Path folder) throws IOException, InterruptedException {
        var python = new Python(Files.createDirectories(folder));
        if (!python.hasTools()) {
            String reason = "Skipped the tests of the Python package, because " + PROGRAM
                    + " is not Python 3.10 or later with pip, NumPy and pytest.";
            assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
            System.out.println(reason);
            assumeTrue(false, reason);
        }
        try (Stream<Path> built = Files.list(Path.of("target").toAbsolutePath())) {
            Path wheel = built.filter(file -> file.toString().endsWith(".whl"))
                    .max(Comparator.naturalOrder())
                    .orElseThrow();
            python.run(
                    Map.of(),
                    "-m",
                    "pip",
                    "install",
                    "-q",
                    "--no-index",
                    "--no-deps",
                    "--target",
                    "site",
                    wheel.toString());
        }
        return python;
    }

    private boolean hasTools() throws InterruptedException {
        try {
            return Deadline.waitForExit(
                            command("-c", "import sys, pip, numpy, pytest; assert sys.version_info >= (3, 10)")
                                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                                    .start())
                    == 0;
        } catch (IOException missing) {
            return false;
        }
    }

    /** Runs Python to a good end, and returns what it printed. */
    String run(Map<String, String> variables, String... arguments) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "python", ".log");
        ProcessBuilder command = command(arguments).redirectErrorStream(true).redirectOutput(log.toFile());
        command.environment().putAll(variables);
        Process process = command.start();
        try {
            int status = process.waitFor();
            assertThat(status).as(Files.readString(log)).isZero();
        } finally {
            process.destroyForcibly();
        }
        return Files.readString(log);
    }

    ProcessBuilder command(String... arguments) {
        var command = new ProcessBuilder(
                        Stream.concat(Stream.of(PROGRAM), Stream.of(arguments)).toList())
                .directory(folder.toFile());
        Map<String, String> environment = command.environment();
        environment.keySet().removeIf(name -> name.startsWith("ISOPLETH_"));
        environment.put("PYTHONPATH", folder.resolve("site").toString());
        environment.put("PYTHONDONTWRITEBYTECODE", "1");
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("PATH", folder.resolve("site/bin") + File.pathSeparator + System.getenv("PATH"));
        return command;
    }
}
