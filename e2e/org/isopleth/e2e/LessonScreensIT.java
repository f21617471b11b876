package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.Group;
import org.junit.jupiter.api.Test;

/** Checks what a lesson shows on a phone and on a projector, and after a refusal. */
class LessonScreensIT extends GroupBrowserCase {
    private static final LocatorAssertions.IsInViewportOptions WHOLLY =
            new LocatorAssertions.IsInViewportOptions().setRatio(0.99);

    private LessonTab student(int width, int height) {
        Tab tab = blankTabOf(CallerKind.STRANGER);
        tab.page.setViewportSize(width, height);
        return new LessonTab(tab, site);
    }

    @Test
    void onAPhoneTheConclusionIsInViewWithTheFirstSliderAndTheLast() {
        Tab phone = student(360, 700).open("boundaries").tab();
        Locator sliders = phone.page.locator("input[type=range]");
        for (Locator slider : List.of(sliders.first(), sliders.last())) {
            slider.evaluate("slider => slider.scrollIntoView({ block: 'end' })");
            assertThat(phone.page.locator(".lesson-verdict")).isInViewport(WHOLLY);
        }
    }

    @Test
    void projectorModeEnlargesTheFigureCutsNothingAndOutlastsTheList() {
        LessonTab lab = student(1280, 720).open("density");
        Tab tab = lab.tab();
        Locator panel = tab.page.locator("iso-sketch .paper").first();
        double usual = panel.boundingBox().height;
        tab.click("Projector");
        assertThat(tab.page.locator(".lesson.projector")).isVisible();
        Assertions.assertThat(panel.boundingBox().height).isGreaterThan(1.2 * usual);
        assertThat(tab.field("Seed")).isInViewport(WHOLLY);

        tab.byRole(AriaRole.LINK, "All lessons").click();
        tab.page.locator(".lesson-cards").getByText("Boundaries").click();
        assertThat(tab.page.locator(".lesson.projector")).isVisible();
    }

    @Test
    void aSmallProjectorShowsEveryCardWhole() {
        Tab tab = student(1024, 768).open("bench&repeats=2&projector=1").tab();
        assertThat(tab.page.locator("[data-reading]").last()).isInViewport(WHOLLY);
        assertThat(tab.page.locator(".lesson-verdict")).isInViewport(WHOLLY);
    }

    @Test
    void aRefusedRangeCountsOnlyWhileItIsUsed() {
        LessonTab lab = student(1280, 720).open("own");
        Tab tab = lab.tab();
        Locator numbers = tab.page.locator("iso-readings");
        Locator explore = tab.page.getByText("Explore these samples");

        tab.type(tab.field("Range of y"), "8 2");
        assertThat(numbers).hasCSS("opacity", "0.35");
        lab.type("Log-density", "-x^2");
        assertThat(numbers).hasCSS("opacity", "1");

        lab.type("Log-density", "-x^2 - y^2");
        assertThat(tab.field("Range of y")).hasValue("-2 8");
        tab.type(tab.field("Log-density"), "-z");
        assertThat(explore).not().hasAttribute("href", Pattern.compile(".+"));
    }

    @Test
    void withTheLabClosedASignInReturnsToTheLessonAsItWasLeft() {
        LessonTab lab = student(1280, 720).open("density").press("New samples");
        Tab administrator = tabOf(CallerKind.ADMINISTRATOR, site + "/people");
        Locator open = administrator.page.getByText("Anyone may use the lab");
        open.click();
        try {
            lab.tab().byRole(AriaRole.LINK, "Sign in").click();
            lab.tab().field("Login").fill(CallerKind.VIEWER.login());
            lab.tab().type(lab.tab().page.locator("input[type=password]"), Group.PASSWORD);
            assertThat(lab.waitUntilDrawn().tab().field("Seed")).hasValue("2");
        } finally {
            open.click();
            Tab stranger = blankTabOf(CallerKind.STRANGER);
            stranger.page.waitForCondition(() -> stranger.open(site + "/lab")
                    .page
                    .locator("main")
                    .innerText()
                    .contains("Boundaries"));
        }
    }
}
