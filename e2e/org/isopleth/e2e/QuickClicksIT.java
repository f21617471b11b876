package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Clicks faster than the server answers, and twice where once would do. */
class QuickClicksIT extends BrowserCase {
    /** Keeps the page's requests from the server until the actions are over, as a slow connection does. */
    private static void beforeAnyAnswer(Tab tab, Runnable actions) {
        List<Route> held = new ArrayList<>();
        var isHolding = new AtomicBoolean(true);
        tab.page.route(address -> address.contains("v-r=uidl"), request -> {
            if (isHolding.get()) {
                held.add(request);
            } else {
                request.resume();
            }
        });
        actions.run();
        tab.page.waitForCondition(() -> !held.isEmpty());
        isHolding.set(false);
        List.copyOf(held).forEach(Route::resume);
        // A request that met this route while the page was closing would fail the test.
        tab.page.unrouteAll();
    }

    /** Clicks twice on one spot as a double click does, with the page's answer to the first in between. */
    private static void doubleClick(Tab tab, Locator button, Runnable waitForAnswer) {
        button.scrollIntoViewIfNeeded();
        BoundingBox box = button.boundingBox();
        tab.page.mouse().click(box.x + box.width / 2, box.y + box.height / 2);
        waitForAnswer.run();
        tab.page.mouse().down(new Mouse.DownOptions().setClickCount(2));
        tab.page.mouse().up(new Mouse.UpOptions().setClickCount(2));
    }

    @Test
    void aDownloadAndACopyStraightAfterTypingHaveTheEdit() throws IOException {
        Tab tab = home().upload(Fixtures.filesIn(Fixtures.getDist(files, "hurried")))
                .showsPanels(6);

        tab.field("Burn-in").fill("25%");
        Path spec = tab.page
                .waitForDownload(() -> beforeAnyAnswer(
                        tab, () -> tab.byRole(AriaRole.LINK, "Spec").click()))
                .path();
        Assertions.assertThat(Files.readString(spec)).contains("ignore_rows");

        tab.showsPanels(6).field("Levels (%)").fill("50");
        beforeAnyAnswer(tab, () -> {
            tab.click("Copy as LaTeX");
            assertThat(tab.byRole(AriaRole.BUTTON, "Waiting for the new table")).isVisible();
        });
        assertThat(tab.byRole(AriaRole.BUTTON, "Copied")).isVisible();
        Assertions.assertThat((String) tab.page.evaluate("navigator.clipboard.readText()"))
                .contains("50\\%");
    }

    @Test
    void aLessonsSamplesAreThoseOfTheDensityJustTyped() {
        Tab tab = new LessonTab(home(), server.address()).open("own").tab();
        tab.field("Log-density").fill("-x^2");
        beforeAnyAnswer(
                tab, () -> tab.byRole(AriaRole.LINK, "Explore these samples").click());
        tab.showsPanels(1);
    }

    @Test
    void aDoubleClickOnDeleteSparesTheNextRow() {
        var api = new Api(server.address(), "");
        List.of("twice-a.csv", "twice-b.csv").forEach(name -> api.post("datasets?name=" + name, "x\n1\n2\n4\n3\n"));
        Tab tab = home();
        Locator rows = tab.runRows("twice-");
        assertThat(rows).hasCount(2);

        rows.first().getByText("⋯").click();
        doubleClick(
                tab,
                tab.byRole(AriaRole.MENUITEM, "Delete"),
                () -> assertThat(rows).hasCount(1));

        // The server answers in order, so it has dealt with any second click when this dialog opens.
        rows.getByText("⋯").click();
        tab.byRole(AriaRole.MENUITEM, "Rename…").click();
        assertThat(tab.field("Name")).isVisible();
        assertThat(rows).hasCount(1);
    }

    @Test
    void aRemedyIsAppliedOnceButUndoTakesEveryClick() throws IOException {
        var random = new Random(3);
        var table = new StringBuilder("chain,x\n");
        for (int row = 0; row < 4000; row++) {
            table.append((row / 1000 + 1) + "," + random.nextGaussian() / (row / 1000 == 2 ? 100 : 1) + "\n");
        }
        Tab tab = home().upload(Files.writeString(files.resolve("stray-chain.csv"), table))
                .showsPanels(1);
        tab.change(() -> tab.selectTab("Convergence"));
        Locator remedy = tab.page.locator(".verdict").getByRole(AriaRole.BUTTON);
        assertThat(remedy).hasText("Leave out chain 3");

        // Clicks from a script pass the browser's own guard, so this tries the server's.
        tab.change(() -> remedy.evaluate("button => { button.click(); button.click(); }"));
        tab.set(tab.field("Burn-in"), "10%");
        assertThat(tab.facts()).containsText("2,700 rows");

        tab.byRole(AriaRole.BUTTON, "Undo").dblclick();
        assertThat(tab.facts()).containsText("4,000 rows");
    }

    @Test
    void eachQuickClickOnNextTurnsAPage() throws IOException {
        Tab tab = home().upload(Fixtures.filesIn(
                        LargeRun.write(files.resolve("paged"), 100, 160).getParent()))
                .showsPanels(21);
        tab.change(() -> tab.byRole(AriaRole.CHECKBOX, "All parameters").check());

        beforeAnyAnswer(tab, () -> tab.byRole(AriaRole.BUTTON, "Next page").dblclick());

        assertThat(tab.page.locator(".pager:visible")).containsText("Page 3 of 4");
    }
}
