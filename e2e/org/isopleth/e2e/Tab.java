package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import java.util.List;

/** One browser tab, as a user works it. */
final class Tab {
    final Page page;

    /** Script errors, and requests to any other host, are added to the faults. */
    Tab(BrowserContext session, String server, List<String> faults) {
        page = session.newPage();
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("A script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (request.url().startsWith("http") && !request.url().startsWith(server)) {
                faults.add("A request went to " + request.url());
            }
        });
        page.navigate(server);
    }

    Tab upload(Path... files) {
        page.locator("vaadin-upload input[type=file]").setInputFiles(files);
        return this;
    }

    Tab openExample() {
        page.getByText("Two cosmology runs").click();
        return showsPanels(15);
    }

    Tab showsPanels(int count) {
        assertThat(page.locator("iso-figure[state=done] image.panel:not(.stale)"))
                .hasCount(count);
        return this;
    }

    /** Does something that changes the figure, and waits for the new one. */
    void change(Runnable action) {
        String before = page.url();
        action.run();
        page.waitForCondition(() -> !page.url().equals(before));
        assertThat(page.locator("iso-figure[state=done]")).isVisible();
    }

    void set(Locator field, String text) {
        change(() -> type(field, text));
    }

    void type(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
    }

    void choose(String select, String option) {
        page.locator("vaadin-select", new Page.LocatorOptions().setHasText(select))
                .locator("vaadin-select-value-button")
                .click();
        change(() -> byRole(AriaRole.OPTION, option).click());
    }

    Locator byRole(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator field(String label) {
        return byRole(AriaRole.TEXTBOX, label).first();
    }

    /** The LaTeX behind each typeset limit of a parameter. */
    Locator limits(String parameter) {
        return page.locator("iso-limits:not([stale]) tbody[data-parameter='" + parameter + "'] td annotation");
    }

    Locator facts() {
        return page.locator(".facts:not(.stale)").first();
    }

    Locator alert() {
        return page.locator(".alert:not(:empty)");
    }

    /** All that the panels draw. */
    String picture() {
        return (String)
                page.evaluate(
                        "[...document.querySelectorAll('image.panel')].map((image) => image.getAttribute('href')).sort().join()");
    }

    Path download(String link) {
        return page.waitForDownload(() -> byRole(AriaRole.LINK, link).click()).path();
    }
}
