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

/**
 * The base of the browser tests. All tests in a JVM share one browser and one server without accounts, since starting
 * them takes longer than most tests do. A script error, or an exception in the server's log, fails the test.
 */
abstract class BrowserCase {
    private static final int TIMEOUT_MILLISECONDS = 60_000;
    private static final Map<Path, Integer> LOG_LENGTHS_CHECKED = new HashMap<>();

    static Path shared;

    static Jar jar;
    static Jar.Server server;
    private static Browser browser;

    @TempDir
    Path files;

    final List<String> browserErrors = new ArrayList<>();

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
    void assertNoErrors() throws Exception {
        browser.contexts().forEach(BrowserContext::close);
        assertThat(browserErrors).isEmpty();
        assertNoExceptionsInLog(server);
    }

    static void assertNoExceptionsInLog(Jar.Server running) throws IOException {
        String log = Files.readString(running.log());
        int seen = Objects.requireNonNullElse(LOG_LENGTHS_CHECKED.put(running.log(), log.length()), 0);
        assertThat(log.substring(seen)).doesNotContain("\tat org.isopleth");
    }

    BrowserContext newSession() {
        BrowserContext session = browser.newContext(new Browser.NewContextOptions()
                .setViewportSize(1440, 900)
                .setPermissions(List.of("clipboard-read", "clipboard-write")));
        session.setDefaultTimeout(TIMEOUT_MILLISECONDS);
        if (getClass().getSimpleName().endsWith("IT")) { // A benchmark must show what a user sees.
            hurryAnimations(session);
        }
        return session;
    }

    /** Without a graphics card each frame of an animation is costly, and a click must wait for a dialog to settle. */
    private static void hurryAnimations(BrowserContext session) {
        session.addInitScript("""
                {
                  const sheet = new CSSStyleSheet();
                  sheet.replaceSync(`
                    vaadin-progress-bar::part(value), .v-loading-indicator { animation: none !important }
                    [opening], [closing], [opening]::part(overlay), [closing]::part(overlay),
                    [opening]::part(backdrop), [closing]::part(backdrop) { animation-duration: 1ms !important }`);
                  document.adoptedStyleSheets.push(sheet);
                }""");
    }

    /** Opens that address in a new session, without loading the home page first. */
    Tab tabAt(String address) {
        return new Tab(newSession(), List.of(server.address()), browserErrors).open(address);
    }

    Tab home() {
        return home(newSession());
    }

    Tab home(BrowserContext session) {
        return new Tab(session, server.address(), browserErrors);
    }
}
