package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.isopleth.workspace.CallerKind;
import org.junit.jupiter.api.Test;

class TogetherIT extends GroupBrowserCase {
    private static Locator viewBar(Tab tab) {
        return tab.page.locator(".view-bar");
    }

    private static void saveAsNew(Tab tab, String name, String project) {
        tab.click("Save");
        tab.field("Name").fill(name);
        tab.select("Project", project);
        tab.confirm("Save");
        assertThat(viewBar(tab)).containsText(name + "version 1");
    }

    private static void saveNext(Tab tab, int expected) {
        tab.click("Save");
        tab.confirm("Save");
        assertThat(viewBar(tab)).containsText("version " + expected);
    }

    private static void assertEnded(Tab tab, String cause) {
        assertThat(tab.page.locator(".ended .alert")).containsText(cause);
        assertThat(tab.page.locator("iso-figure, iso-limits, .comment, vaadin-dialog-overlay"))
                .hasCount(0);
    }

    @Test
    void anInvitedColleagueCommentsFollowsSavesAndIsRemoved() throws Exception {
        Tab lead = tabOf(CallerKind.ADMINISTRATOR);
        lead.byRole(AriaRole.LINK, "Projects").click();
        lead.click("New project");
        lead.field("Name").fill("Neutrinos");
        lead.confirm("Make it");
        String invitation = invite(lead, "Neutrinos");
        Tab student = tabOf(CallerKind.STRANGER, invitation);
        student.join("The student", "student");
        assertThat(tabOf(CallerKind.STRANGER, invitation).alert()).containsText("has been used");

        lead.open(site + "/")
                .upload(Fixtures.filesIn(Fixtures.getDist(files, "joint")))
                .showsPanels(6);
        saveAsNew(lead, "Baseline", "Neutrinos");
        student.page.locator(".view-card a:has(img.thumbnail)").click();
        assertEquals(lead.showsPanels(6).figureMarkup(), student.showsPanels(6).figureMarkup());
        assertThat(viewBar(lead)).containsText("Also here: The student");

        lead.click("Comments");

        student.enlarge("a b");
        student.click("Comments");
        student.field("Comment on the panel a, b").fill("<b>Burn-in?</b>");
        student.click("Post");
        assertThat(lead.page.locator(".comment")).containsText(Pattern.compile("The student.*<b>Burn-in\\?</b>a, b"));

        lead.click("Present");
        student.click("Follow");
        student.showsPanels(6);
        for (String tab : List.of("Convergence", "Correlations", "Plot")) {
            lead.change(() -> lead.selectTab(tab));
            assertThat(student.byRole(AriaRole.TAB, tab)).hasAttribute("aria-selected", "true");
            assertThat(student.page.locator(".explorer[data-state=done]")).isVisible();
        }
        lead.set(lead.field("Burn-in"), "25%");
        assertThat(student.facts()).containsText("6,000 rows");
        assertEquals(lead.showsPanels(6).figureMarkup(), student.showsPanels(6).figureMarkup());
        student.set(student.field("Burn-in"), "50%");
        assertThat(student.byRole(AriaRole.BUTTON, "Follow")).isVisible();
        lead.set(lead.field("Burn-in"), "75%");
        assertThat(lead.facts()).containsText("2,000 rows");

        saveNext(lead, 2);
        assertThat(viewBar(student)).containsText("Open the newer version 2");
        assertThat(student.facts()).containsText("4,000 rows");
        saveNext(student, 3);
        student.click("History");
        assertThat(student.page.locator(".versions .thumbnail")).hasCount(3);

        lead.open(site + "/projects").click("Remove The student (student)");
        lead.confirm("Remove");
        assertEnded(student, "not shared with you");
    }

    @Test
    void aGuestExploresChangesNothingAndIsEndedByARevokedLink() {
        String view = api(CallerKind.OWNER)
                .post("views?name=Refereed&project=" + group.project, Api.specOf(group.dataset.id()))
                .path("view")
                .asText();
        Tab owner = tabOf(CallerKind.OWNER, site + "/explore?view=" + view).showsPanels(3);
        owner.click("Share");
        owner.click("Make a link");
        String link = owner.field("Guests' link").inputValue();

        Tab guest = tabOf(CallerKind.STRANGER, link).showsPanels(3);
        assertEquals(owner.figureMarkup(), guest.figureMarkup());
        assertThat(viewBar(owner)).containsText("Also here: 1 guest");
        guest.set(guest.field("Levels (%)"), "50");
        assertThat(viewBar(guest)).containsText("changed, for you alone");
        assertThat(viewBar(guest).locator(".view-actions vaadin-button:visible"))
                .hasCount(0);
        assertEquals(
                1,
                api(CallerKind.OWNER)
                        .get("views/" + view + "/versions")
                        .path("versions")
                        .size());

        Locator export = guest.byRole(AriaRole.BUTTON, "Export");
        Locator downloads = owner.byRole(AriaRole.CHECKBOX, "Allow downloads of the samples")
                .first();
        assertThat(export).hasCount(0);
        downloads.check();
        export.click();
        String samples = (String) guest.byRole(AriaRole.LINK, "CSV table").evaluate("link => link.href");
        assertEquals(401, guest.page.request().get(samples).text().lines().count());
        downloads.uncheck();
        assertThat(export).hasCount(0);
        assertFalse(guest.page.request().get(samples).ok());

        String figure = (String) guest.byRole(AriaRole.LINK, "PDF").evaluate("link => link.href");
        assertTrue(guest.page.request().get(figure).ok());
        owner.click("Revoke this link");
        owner.click("Revoke");
        assertEnded(guest, "revoked");
        assertFalse(guest.page.request().get(figure).ok());
        assertEnded(guest.open(link), "revoked");
    }

    private static void write(int chain, int rows, double offset, StandardOpenOption how) throws IOException {
        var random = new Random(chain * 100_000L + rows);
        var text = new StringBuilder();
        for (int row = 0; row < rows; row++) {
            text.append("1 0 " + (offset + random.nextGaussian()) + "\n");
        }
        Files.writeString(chains.resolve("growing_" + chain + ".txt"), text, StandardOpenOption.CREATE, how);
    }

    @Test
    void twoPeopleWatchAChainGrowWhileASavedVersionStaysAsItWas() throws Exception {
        Files.writeString(chains.resolve("growing.paramnames"), "x\n");
        write(1, 100, 0, StandardOpenOption.APPEND);
        write(2, 100, 3, StandardOpenOption.APPEND);
        Tab owner = tabOf(CallerKind.OWNER);
        owner.openRun("growing");
        assertThat(owner.showsPanels(1).facts()).containsText("200 rows");
        assertThat(owner.facts().locator(".bad").first()).containsText("R−1");
        String live = owner.page.url();
        saveAsNew(owner, "So far", "Lensing");
        String early = owner.showsPanels(1).figureMarkup();
        String saved = owner.page.url();
        owner.open(site + "/").actOnRun("growing", "Move…");
        owner.confirm("Move");
        List<Tab> watchers = List.of(
                owner.open(live).showsPanels(1), tabOf(CallerKind.VIEWER, live).showsPanels(1));

        write(1, 9900, 0, StandardOpenOption.APPEND);
        write(2, 9900, 0, StandardOpenOption.APPEND);
        for (Tab watcher : watchers) {
            assertThat(watcher.facts()).containsText("20,000 rows");
            assertThat(watcher.facts().locator(".bad:has-text('R−1')")).hasCount(0);
            assertFalse(early.equals(watcher.showsPanels(1).figureMarkup()));
        }

        Tab viewer = watchers.get(1);
        viewer.click("Pause");
        assertThat(viewBar(viewer)).containsText("paused");
        write(2, 1000, 0, StandardOpenOption.APPEND);
        assertThat(owner.facts()).containsText("21,000 rows");
        assertTrue(Files.readString(viewer.download("Spec")).contains("\"20000:"));
        viewer.click("Resume");
        assertThat(viewer.facts()).containsText("21,000 rows");

        write(2, 500, 0, StandardOpenOption.TRUNCATE_EXISTING);
        assertThat(owner.facts()).containsText("10,500 rows");
        assertThat(viewBar(owner)).containsText("Restarted");
        assertEquals(early, owner.open(saved).showsPanels(1).figureMarkup());
        owner.click("Show the live run");
        assertThat(owner.facts()).containsText("10,500 rows");
    }
}
