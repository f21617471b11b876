package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.util.List;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.Test;

/** The manual, on the server that has accounts and a sub-path. */
class HelpIT extends GroupBrowserCase {
    /** Clicks a link, and returns the new tab of the browser that it opens. */
    private Page follow(Locator link) {
        Page opened = link.page().waitForPopup(link::click);
        opened.onPageError(browserErrors::add);
        return opened;
    }

    @Test
    void aStrangerReadsAndSearchesTheManual() {
        Tab tab = tabOf(CallerKind.STRANGER);
        Page front = follow(tab.byRole(AriaRole.LINK, "Help"));
        assertThat(front).hasURL(site + "/help/");
        assertThat(front.locator(".contents h2"))
                .containsText(new String[] {"Use", "Reference", "Evidence", "Develop"});

        // This tab fails the test if it asks another host, or asks outside the sub-path.
        Page page = tab.open(site + "/help/").page;
        page.onResponse(response -> {
            if (response.status() >= 400) {
                browserErrors.add(response.status() + " for " + response.url());
            }
        });
        page.keyboard().press("/");
        page.keyboard().type("backups");
        page.keyboard().press("Enter");
        assertThat(page.locator(".hits mark").first()).containsText("ackup");
        page.locator(".hits a").first().click();
        assertThat(page).hasURL(site + "/help/use/server#backup");
        assertThat(page.locator("#backup")).isInViewport();
        assertThat(page.locator(".outline a[href='#backup']")).isVisible();

        Locator code = page.locator(".code").first();
        code.getByRole(AriaRole.BUTTON).click();
        assertThat(code.getByRole(AriaRole.BUTTON)).hasText("Copied");
        assertEquals(code.locator("pre").textContent().strip(), page.evaluate("navigator.clipboard.readText()"));

        page.setViewportSize(360, 700);
        assertEquals(360, page.evaluate("document.documentElement.scrollWidth"));
        page.getByText("All pages").click();
        page.locator(".contents a[href$='/use/gallery']").click();
        page.locator("article img").first().scrollIntoViewIfNeeded();
        page.waitForFunction("document.querySelector('article img').naturalWidth > 0");
        page.locator(".brand").click();
        assertThat(page.locator("vaadin-login-form")).isVisible();
    }

    @Test
    void aTabAndAWarningLeadToTheirSectionsAndTheFigureStays() {
        String few = api(CallerKind.OWNER).upload("few-for-help.csv", group.project, Tables.gaussian(7, 30));
        Tab tab = tabOf(CallerKind.OWNER, site + "/" + SiteAddresses.ofFigure(FigureSpec.of(List.of("library:" + few))))
                .showsPanels(3);

        Page why =
                follow(tab.page.locator(".warnings li").getByRole(AriaRole.LINK).first());
        assertThat(why).hasURL(site + "/help/use/convergence#the-verdict");
        assertThat(why.locator("#the-verdict")).isInViewport();
        why.close();
        tab.showsPanels(3);

        tab.selectTab("Correlations");
        assertThat(follow(tab.byRole(AriaRole.LINK, "Help on the Correlations tab")))
                .hasURL(site + "/help/use/tables#correlations");
        tab.selectTab("Marks");
        assertThat(follow(tab.byRole(AriaRole.LINK, "Help on marks"))).hasURL(site + "/help/use/marks");
    }
}
