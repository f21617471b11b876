package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** One server and one browser for all the tests, since starting them takes longer than most tests do. Any script error or server-side exception fails the test. */
abstract class BrowserCase {
    private static final int TIMEOUT_MILLISECONDS = 60_000;
    private static final Map<Path, Integer> LOGS_SEEN = new HashMap<>();

    static Path shared;

    static Jar jar;
    static Jar.Server server;
    private static Browser browser;

    @TempDir
    Path files;

    final List<String> faults = new ArrayList<>();

    @BeforeAll
    static void start() throws Exception {
        if (browser == null) {
            PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLISECONDS);
            Playwright playwright = Playwright.create(
                    new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
            Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
            browser = Chromium.launch(playwright);
        }
        if (server == null) {
            shared = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "browser-tests");
            Fixtures.getDist(shared.resolve("disk/group"), "ondisk");
            jar = new Jar(shared.resolve("empty"));
            server = jar.serve("--port", "0", "--chains", shared.resolve("disk").toString());
            Runtime.getRuntime().addShutdownHook(new Thread(BrowserCase::stop));
        }
    }

    private static void stop() {
        try {
            server.kill();
            FileSystemUtils.deleteRecursively(shared);
        } catch (IOException | InterruptedException fault) {
            throw new IllegalStateException(fault);
        }
    }

    @AfterEach
    void nothingWentWrong() throws Exception {
        browser.contexts().forEach(BrowserContext::close);
        assertThat(faults).isEmpty();
        assertNothingFailedIn(server);
    }

    static void assertNothingFailedIn(Jar.Server running) throws IOException {
        String log = Files.readString(running.log());
        int seen = Objects.requireNonNullElse(LOGS_SEEN.put(running.log(), log.length()), 0);
        assertThat(log.substring(seen)).doesNotContain("\tat org.isopleth");
    }

    BrowserContext newSession() {
        BrowserContext session = browser.newContext(new Browser.NewContextOptions()
                .setViewportSize(1440, 900)
                .setPermissions(List.of("clipboard-read", "clipboard-write")));
        session.setDefaultTimeout(TIMEOUT_MILLISECONDS);
        return session;
    }

    /** Opens that address in a new session, without loading the home page first. */
    Tab tabAt(String address) {
        return new Tab(newSession(), List.of(server.address()), faults).open(address);
    }

    Tab home() {
        return home(newSession());
    }

    Tab home(BrowserContext session) {
        return new Tab(session, server.address(), faults);
    }
}
