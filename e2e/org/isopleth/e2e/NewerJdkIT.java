package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.junit.jupiter.api.Test;

/** Runs the jar on a recent JDK, with the options that a user would give. */
class NewerJdkIT extends BrowserCase {
    @Test
    void aCommandAndAServerGiveTheSameResultsWithNoWarningFromJava() throws Exception {
        Optional<Path> jdk = NewerJdk.find();
        String whyNot = "Skipped the test on JDK " + NewerJdk.VERSION + ", because none was found. " + NewerJdk.VARIABLE
                + " can name its folder.";
        if (jdk.isEmpty()) {
            System.out.println(whyNot);
        }
        assumeTrue(jdk.isPresent(), whyNot);
        Jar newer = new Jar(files.resolve("newer")).withUsualOptions().withJdk(jdk.orElseThrow());

        // The library that unpacks this file uses a part of Java that is being retired.
        String run = Path.of("src/test/resources/reference/files/pyarrow-snappy.parquet")
                .toAbsolutePath()
                .toString();
        Jar.Outcome limits = newer.run("stats", run);
        assertThat(limits.status()).isZero();
        assertThat(limits).isEqualTo(jar.run("stats", run));

        String figure = "/"
                + SiteAddresses.ofFigure(FigureSpec.of(List.of("example:cmb")).withParameters(List.of("H0", "mnu")));
        Jar.Server host = newer.serve("--port", "0");
        try {
            Tab tab = new Tab(newSession(), List.of(host.address()), browserErrors).open(host.address() + figure);
            assertThat(tab.showsPanels(3).figureMarkup())
                    .isEqualTo(tabAt(server.address() + figure).showsPanels(3).figureMarkup());
            assertThat(Files.readAllLines(host.log()))
                    .singleElement()
                    .asString()
                    .startsWith("Isopleth is at ");
            tab.page.close();
        } finally {
            host.kill();
        }
    }
}
