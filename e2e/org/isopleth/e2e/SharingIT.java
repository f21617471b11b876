package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import org.isopleth.samples.ColumnRole;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.Test;

/** The pages say who will see what, and keep what their user chose while colleagues change things. */
class SharingIT extends GroupBrowserCase {
    private static String newView(CallerKind who, String name, String project, String dataset) {
        return api(who).post("views?name=" + name + "&project=" + project, Api.specOf(dataset))
                .path("view")
                .asText();
    }

    private static Locator dialog(Tab tab) {
        return tab.page.locator("vaadin-dialog-overlay");
    }

    @Test
    void aFollowersCommentStaysWithWhatTheyBeganItOn() {
        String view = newView(CallerKind.OWNER, "Talk", group.project, group.dataset.id());
        Tab follower = tabOf(CallerKind.VIEWER, site + "/explore?view=" + view).showsPanels(3);
        api(CallerKind.OWNER).post("views/" + view + "/versions", Api.specOf(group.dataset.id()));
        Tab presenter =
                tabOf(CallerKind.OWNER, site + "/explore?panel=a&view=" + view).showsPanels(1);
        presenter.click("Present");
        follower.click("Follow");
        follower.showsPanels(1).click("Comments");

        follower.field("Comment on the panel a").pressSequentially("Wide");
        assertThat(follower.page.locator(".comments [data-begun]")).hasCount(1);
        presenter.selectTab("Limits");
        assertThat(follower.byRole(AriaRole.BUTTON, "Comment on what is on show instead"))
                .isVisible();
        follower.click("Post");
        assertThat(follower.page.locator(".comment")).containsText("Widea · version 2");

        // With the Limits tab on show, no panel is.
        follower.field("Comment on the whole figure").fill("Next");
        follower.click("Post");
        assertThat(follower.page.locator(".comment").last()).containsText("Nextversion 2");
    }

    @Test
    void aMovedLinkIsPausedUntilAnOwnerTakesItOverAndTheShareDialogKeepsItsChoices() {
        Api editors = api(CallerKind.EDITOR);
        String view = newView(CallerKind.EDITOR, "Brought", "", editors.upload("own.csv", "", Tables.gaussian(5, 100)));
        editors.post("views/" + view + "/links", "");
        Tab editor = tabOf(CallerKind.EDITOR);
        editor.click("Move Brought");
        assertThat(dialog(editor)).containsText("1 link for guests will be paused");
        assertThat(dialog(editor)).containsText("This shares the samples of own with ");
        editor.confirm("Move");
        assertEquals(
                "false",
                api(CallerKind.OWNER)
                        .get("views/" + view + "/links")
                        .at("/links/0/active")
                        .asText());

        Tab owner = tabOf(CallerKind.OWNER, site + "/explore?view=" + view).showsPanels(3);
        owner.click("Share");
        owner.select("A new link shows", "Always the latest version");
        editors.post("views/" + view + "/versions", Api.specOf(group.dataset.id()));
        assertThat(owner.page.locator(".view-bar")).containsText("Open the newer version 2");
        assertThat(owner.page.locator(".link-maker vaadin-select-value-button")).hasText("Always the latest version");

        owner.click("Take over this link");
        owner.click("Take over");
        assertThat(owner.page.locator(".share-link .caution")).hasCount(0);
        assertEquals(
                "true",
                api(CallerKind.OWNER)
                        .get("views/" + view + "/links")
                        .at("/links/0/active")
                        .asText());
    }

    @Test
    void aSaveThatShutsOthersOutIsWarnedOfAndTheyAreOfferedTheVersionBefore() {
        Tab editor = tabOf(CallerKind.EDITOR, site + "/projects");
        editor.click("New project");
        editor.field("Name").fill("Seminar");
        editor.confirm("Make it");
        editor.click("Add a member to Seminar");
        editor.page.getByLabel("Person").click();
        editor.byRole(AriaRole.OPTION, "The outsider (outsider)").click();
        editor.confirm("Add");
        Api editors = api(CallerKind.EDITOR);
        String view = newView(
                CallerKind.EDITOR, "Shut", "Seminar", editors.upload("open.csv", "Seminar", Tables.gaussian(6, 100)));
        String versions = "views/" + view + "/versions";
        String warning = "This version will not open for The outsider. The samples of shear";
        Api.Answer refusal =
                editors.send("POST", "/api/v1/" + versions + "?strict=true", Api.specOf(group.dataset.id()));
        assertEquals(403, refusal.status());
        assertTrue(refusal.text().contains(warning));

        editor.open(site + "/" + SiteAddresses.ofFigure(Tables.figureOf(group.dataset)) + "&view=" + view)
                .showsPanels(3)
                .click("Save");
        assertThat(dialog(editor)).containsText(warning);
        editor.confirm("Save anyway");

        JsonNode history = api(CallerKind.OUTSIDER).get(versions);
        assertEquals("shear", history.at("/versions/0/hiddenRuns/0").asText());
        assertEquals(1, history.path("lastThatOpens").asInt());
        Tab member = tabOf(CallerKind.OUTSIDER, site + "/explore?view=" + view);
        assertThat(member.alert()).containsText("The run shear belongs to another project");
        member.click("Open version 1, the last that you can see");
        member.showsPanels(3);
        Locator card = member.open(site + "/").page.locator(".view-card", new Page.LocatorOptions().setHasText("Shut"));
        assertThat(card.locator(".thumbnail")).hasText("Has a run that you cannot see");
        assertThat(card.locator("img")).hasCount(0);
        assertTrue(editors.post(versions, Api.specOf(group.dataset.id()))
                .at("/warnings/0")
                .asText()
                .startsWith(warning));
    }

    @Test
    void aNewRunInAChainsFolderIsListedWithNoReload() throws IOException {
        Files.writeString(chains.resolve("early.csv"), Tables.gaussian(7, 50));
        Tab tab = tabOf(CallerKind.VIEWER);
        assertThat(tab.runRows("early")).containsText("2 parameters");

        Files.writeString(chains.resolve("late.csv"), Tables.gaussian(8, 50));

        assertThat(tab.runRows("late")).containsText("2 parameters");
    }

    @Test
    void aLongDiscussionIsShownInPages() {
        Tab tab = tabOf(CallerKind.VIEWER, site + "/explore?view=" + discussedView)
                .showsPanels(3);
        tab.click("Comments (60)");
        assertThat(tab.page.locator(".comment")).hasCount(50);
        tab.click("Earlier comments");
        assertThat(tab.page.locator(".comment-pager")).containsText("1–50");

        tab.field("Comment on the whole figure").fill("The last word");
        tab.click("Post");

        assertThat(tab.page.locator(".comment").last()).containsText("The last word");
    }

    @Test
    void correctingHowASavedRunIsReadGivesNoWarningOfOtherSamples() {
        Tab tab = tabOf(CallerKind.VIEWER, site + "/explore?view=" + group.view).showsPanels(3);
        tab.click("Check or correct how the files are read");
        tab.page.locator(".column-roles vaadin-select-value-button").last().click();

        tab.change(() -> tab.byRole(AriaRole.OPTION, ColumnRole.UNUSED.title()).click());

        assertThat(tab.showsPanels(1).page.getByText("not the samples")).hasCount(0);
    }
}
