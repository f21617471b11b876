package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.Assertions;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Group;
import org.junit.jupiter.api.Test;

/** Cuts the connection of pages that show a live run and hold a half-written comment, and then restarts the server. */
class ConnectionIT extends BrowserCase {
    private static final String DRAFT = "Is the <b>burn-in</b> long eno";

    private final Random random = new Random(1);

    @Test
    void pagesRecoverFromEachKindOfOutageAndFromARestartWithNothingLost() throws Exception {
        Path chains = Files.createDirectories(files.resolve("running"));
        Files.writeString(chains.resolve("growing.paramnames"), "x\ny\n");
        grow(chains);
        var group = new Group(DatabaseEngine.H2.settings(files.resolve("data")));
        group.close();
        Jar own = new Jar(files.resolve("jar")).withStorage(group.settings);
        Jar.Server running = own.serve("--port", "0", "--chains", chains.toString());
        try (var reset = new Relay(running.port());
                var lossy = new Relay(running.port());
                var silent = new Relay(running.port())) {
            BrowserContext session = newSession();
            Tab direct = new Tab(session, running.address() + "/", browserErrors);
            signIn(direct);
            String uploaded = uploadAndReturnHome(direct);
            String view =
                    openLiveRunInASavedView(direct).substring(running.address().length());
            List<Tab> cut = List.of(reset, lossy, silent).stream()
                    .map(relay -> startComment(
                            new Tab(session, List.of(relay.address()), browserErrors).open(relay.address() + view)))
                    .toList();

            reset.set(Relay.State.REFUSING);
            lossy.set(Relay.State.SWALLOWING);
            silent.set(Relay.State.SWALLOWING);
            grow(chains);
            assertThat(direct.facts()).containsText("2,000 rows");
            for (Tab tab : cut) {
                assertThat(notice(tab)).containsText("No contact with the server");
                assertThat(tab.page.locator(".live .badge")).isHidden();
            }
            long oneDrawing = silent.bytesSwallowed();
            for (String rows : List.of("3,000 rows", "4,000 rows")) {
                grow(chains);
                assertThat(direct.facts()).containsText(rows);
            }
            Assertions.assertThat(silent.bytesSwallowed())
                    .as("No redraw follows one that was not taken")
                    .isLessThan(oneDrawing * 3 / 2);

            lossy.set(Relay.State.REFUSING); // Its page learns of the break only now, and has missed messages.
            List.of(reset, lossy, silent).forEach(relay -> relay.set(Relay.State.OPEN));
            for (Tab tab : cut) {
                assertRecovered(tab, "4,000 rows");
                Assertions.assertThat(tab.figureMarkup())
                        .isEqualTo(direct.showsPanels(3).figureMarkup());
            }
            Tab caughtUp = cut.get(1);
            assertWorksOnWithNoReload(caughtUp);
            List.of(direct, cut.get(0), cut.get(2)).forEach(tab -> tab.page.close());
            assertNoExceptionsInLog(running);

            running.kill();
            grow(chains);
            running = own.serve("--port", "" + running.port(), "--chains", chains.toString());
            signIn(caughtUp);
            assertRecovered(caughtUp, "5,000 rows");
            caughtUp.click("Post");
            assertThat(caughtUp.page.locator(".comment .words")).hasText(DRAFT);
            caughtUp.page.reload();
            caughtUp.showsPanels(3).click("Comments (1)");
            assertThat(draft(caughtUp)).hasValue("");
            assertUploadIsKept(caughtUp, uploaded);
            assertNoExceptionsInLog(running);
        } finally {
            running.kill();
        }
    }

    private void grow(Path chains) throws IOException {
        var rows = new StringBuilder();
        for (int row = 0; row < 1000; row++) {
            rows.append("1 0 " + random.nextGaussian() + " " + random.nextGaussian() + "\n");
        }
        Files.writeString(chains.resolve("growing_1.txt"), rows, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private static void signIn(Tab tab) {
        tab.field("Login").fill(CallerKind.OWNER.login());
        tab.type(tab.page.locator("input[type=password]"), Group.PASSWORD);
    }

    private static String openLiveRunInASavedView(Tab tab) {
        tab.openRun("growing");
        tab.showsPanels(3).click("Save");
        tab.field("Name").fill("So far");
        tab.change(() -> tab.confirm("Save"));
        tab.change(() -> tab.click("Show the live run"));
        return tab.page.url();
    }

    /** Leaves the focus in the field, so the server has not been sent its text. */
    private static Tab startComment(Tab tab) {
        tab.showsPanels(3).click("Comments");
        draft(tab).fill(DRAFT);
        return tab;
    }

    private static void assertRecovered(Tab tab, String rows) {
        assertThat(tab.facts()).containsText(rows);
        tab.showsPanels(3);
        assertThat(notice(tab)).isEmpty();
        assertThat(tab.page.locator(".live .badge:visible")).hasText("live");
        assertThat(draft(tab)).hasValue(DRAFT);
    }

    private static void assertWorksOnWithNoReload(Tab tab) {
        Assertions.assertThat(tab.page.evaluate("performance.getEntriesByType('navigation')[0].type"))
                .as("It needed no reload")
                .isEqualTo("navigate");
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "y").uncheck());
        tab.change(() -> tab.click("Undo"));
        assertThat(tab.byRole(AriaRole.CHECKBOX, "y")).isChecked();
    }

    private static Locator draft(Tab tab) {
        return tab.page.locator(".comments textarea:visible");
    }

    private static Locator notice(Tab tab) {
        return tab.page.locator(".connection-notice");
    }

    /** Returns the markup of the uploaded run's figure. */
    private String uploadAndReturnHome(Tab tab) throws IOException {
        String markup = tab.upload(Fixtures.filesIn(Fixtures.getDist(files.resolve("upload"), "lasting")))
                .showsPanels(6)
                .figureMarkup();
        tab.byRole(AriaRole.LINK, "Isopleth").click();
        return markup;
    }

    private static void assertUploadIsKept(Tab tab, String markup) {
        tab.byRole(AriaRole.LINK, "Isopleth").click();
        Assertions.assertThat(tab.openRun("lasting").showsPanels(6).figureMarkup())
                .isEqualTo(markup);
    }
}
