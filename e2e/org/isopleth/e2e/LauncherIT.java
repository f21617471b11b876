package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherIT {
    @TempDir
    Path files;

    @Test
    void aSecondJavaGivesTheSameAnswersAndEndsWithTheFirst() throws Exception {
        Jar inPlace = new Jar(files.resolve("plain"));
        Jar handedOver = new Jar(files.resolve("tuned")).withHeap(512);
        String run = Fixtures.getDist(files.resolve("my \"chains\""), "run")
                .resolve("run")
                .toString();
        for (String name : List.of("a", "no such")) {
            Jar.Outcome outcome = handedOver.run("stats", run, name);
            assertThat(outcome).isEqualTo(inPlace.run("stats", run, name));
            assertThat(outcome.status()).isEqualTo(name.equals("a") ? 0 : 2);
        }

        Path figure = files.resolve("figure.pdf");
        Process launcher =
                handedOver.start("plot", "example:many", "--set", "estimator=adaptive", "-o", figure.toString());
        try {
            Deadline.waitFor(
                    "the second Java to start",
                    () -> !launcher.isAlive() || secondJavaOf(launcher).isPresent());
            ProcessHandle worker = secondJavaOf(launcher).orElseThrow();
            launcher.destroyForcibly();
            try {
                // A process that has ended but has not been reaped counts as alive. It has no command, though.
                Deadline.waitFor(
                        "the second Java to end", () -> worker.info().command().isEmpty());
            } finally {
                worker.destroyForcibly();
            }
        } finally {
            Deadline.kill(launcher);
        }
        assertThat(figure).doesNotExist();
    }

    private static Optional<ProcessHandle> secondJavaOf(Process launcher) {
        return launcher.children()
                .filter(child -> child.info().command().orElse("").endsWith("java"))
                .findFirst();
    }
}
