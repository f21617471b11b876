package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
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
        while (launcher.isAlive()
                && launcher.children()
                        .noneMatch(child -> child.info().command().orElse("").endsWith("java"))) {
            Thread.sleep(10);
        }
        ProcessHandle worker = launcher.children().findFirst().orElseThrow();
        launcher.destroyForcibly();
        while (worker.info().command().isPresent()) { // One that nobody has reaped has no command.
            Thread.sleep(50);
        }
        assertThat(figure).doesNotExist();
    }
}
