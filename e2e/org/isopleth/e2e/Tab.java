package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isopleth.workspace.Group;

/** A browser tab, with the actions that a user takes in it. */
final class Tab {
    private static final int POLLING_MILLISECONDS = 25;

    final Page page;

    /** Opens a tab at the server's home page. Script errors and requests to any other host are added to the list. */
    Tab(BrowserContext session, String server, List<String> browserErrors) {
        this(session, List.of(server), browserErrors);
        open(server);
    }

    /** Opens a blank tab. Script errors and requests outside the allowed addresses are added to the list. */
    Tab(BrowserContext session, List<String> allowed, List<String> browserErrors) {
        page = session.newPage();
        page.onPageError(browserErrors::add);
        page.onDialog(dialog -> {
            browserErrors.add("A script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (request.url().startsWith("http") && allowed.stream().noneMatch(request.url()::startsWith)) {
                browserErrors.add("A request went to " + request.url());
            }
        });
    }

    /** Uploads runs as datasets of their own, although an earlier test may have left one of the same name. */
    Tab upload(Path... files) {
        keepBothIfAsked();
        page.locator("vaadin-upload input[type=file]").setInputFiles(files);
        return this;
    }

    /** Uploads to the newest drop zone, and leaves the question whether they are new chains to the test. */
    void uploadNewChains(Path... files) {
        page.evaluate("window.keepsBoth = false");
        page.locator("vaadin-upload input[type=file]").last().setInputFiles(files);
    }

    private void keepBothIfAsked() {
        assertThat(page.locator("iso-folder-drop:defined").last()).isAttached();
        page.evaluate("""
                () => {
                  window.keepsBoth = true;
                  window.answerer ??= setInterval(() => window.keepsBoth && [...document.querySelectorAll('.rerun-question vaadin-button')]
                    .find((button) => button.textContent === 'Keep both')?.click(), 100);
                }""");
    }

    /** Finds the rows of the home page's grid that have this text. */
    Locator runRows(String text) {
        return page.locator("iso-runs tr.run").filter(new Locator.FilterOptions().setHasText(text));
    }

    /** Opens a run from the home page's grid. */
    Tab openRun(String name) {
        byRole(AriaRole.LINK, name).first().click();
        return this;
    }

    /** Picks an item of a run's menu in the grid. */
    void actOnRun(String name, String action) {
        click("Actions on " + name);
        byRole(AriaRole.MENUITEM, action).click();
    }

    /** Ticks runs in the grid. The bar of actions then has a button for each, such as "Overlay". */
    void selectRuns(String... names) {
        Stream.of(names)
                .forEach(name -> byRole(AriaRole.CHECKBOX, "Select " + name).check());
        assertThat(page.locator(".selection-bar")).containsText(names.length + " run");
    }

    Tab openExample() {
        page.getByText("Two cosmology runs").click();
        return showsPanels(15);
    }

    Tab showsPanels(int count) {
        waitForCount("iso-figure[state=done] g.panel:not(.stale)", count);
        return this;
    }

    /** Does something that changes the figure, and waits for the new one. */
    void change(Runnable action) {
        // Vaadin sets the address from a timer, so the last figure can be on show before its address is.
        Object before = page.evaluate("new Promise((answer) => setTimeout(() => answer(location.href)))");
        action.run();
        page.waitForCondition(() -> !page.url().equals(before));
        waitForCount(".explorer[data-state=done]", 1);
    }

    /**
     * Waits with a cheap query. Playwright's own assertions pause for up to half a second between tries, and many describe
     * the whole page after each.
     */
    private void waitForCount(String selector, int count) {
        try {
            page.waitForFunction(
                    "([selector, count]) => document.querySelectorAll(selector).length === count",
                    List.of(selector, count),
                    new Page.WaitForFunctionOptions().setPollingInterval(POLLING_MILLISECONDS));
        } catch (TimeoutError late) {
            throw new AssertionError(
                    "Expected " + count + " of " + selector + ", but found "
                            + page.locator(selector).count() + ". " + alert().allTextContents(),
                    late);
        }
    }

    void set(Locator field, String text) {
        change(() -> type(field, text));
    }

    void type(Locator field, String text) {
        field.fill(text);
        field.press("Enter");
    }

    void choose(String select, String option) {
        change(() -> select(select, option));
    }

    void enlarge(String axes) {
        change(() -> panel(axes).dblclick(new Locator.DblclickOptions().setForce(true)));
        showsPanels(1);
    }

    void chooseKind(String kind) {
        change(() -> click(kind));
    }

    /** Opens the folded card of a run, and returns it. */
    Locator unfold(int run) {
        Locator card = page.locator(".run-card").nth(run);
        card.locator(".fold[aria-expanded=false]").click();
        assertThat(card.locator(".run-body")).isVisible();
        return card;
    }

    /** Picks an option of a combo box, and waits for the new figure. */
    void pick(String box, String option) {
        byRole(AriaRole.COMBOBOX, box).click();
        byRole(AriaRole.COMBOBOX, box).fill(option);
        change(() -> byRole(AriaRole.OPTION, option).click());
        page.keyboard().press("Tab");
    }

    /** Clicks the last button of that name, which is the dialog's if one is open. */
    void click(String button) {
        byRole(AriaRole.BUTTON, button).last().click();
    }

    /** Clicks a button of the open dialog, and waits for the dialog to close. */
    void confirm(String button) {
        Locator dialog = page.locator("vaadin-dialog-overlay");
        dialog.getByRole(
                        AriaRole.BUTTON,
                        new Locator.GetByRoleOptions().setName(button).setExact(true))
                .click();
        assertThat(dialog).hasCount(0);
    }

    void select(String label, String option) {
        page.locator("vaadin-select:visible:has(> label:text-is('" + label + "')) vaadin-select-value-button")
                .click();
        byRole(AriaRole.OPTION, option).click();
        assertThat(page.locator("vaadin-select-overlay:visible")).hasCount(0);
    }

    /** Makes an account on the page of an invitation. */
    void join(String name, String login) {
        field("Your name").fill(name);
        field("Login").fill(login);
        field("Password").fill(Group.PASSWORD);
        click("Make my account");
        assertThat(page.locator(".who")).hasText(name);
    }

    Tab open(String address) {
        page.navigate(address);
        return this;
    }

    /** Clicks a link to that address, so that the page's router handles it. */
    void followLinkTo(String address) {
        page.evaluate("""
                (href) => {
                  const link = document.body.appendChild(Object.assign(document.createElement('a'), { href }));
                  link.click();
                  link.remove();
                }""", address);
    }

    void selectTab(String tab) {
        byRole(AriaRole.TAB, tab).click();
    }

    /** Finds the panel with these parameters on its x and y axes. */
    Locator panel(String axes) {
        return page.locator("g.panel[data-axes='" + axes + "']");
    }

    /** Moves the mouse over a panel. The position is in fractions of its size, from the top left corner. */
    void pointAt(String axes, double across, double down) {
        BoundingBox box = panel(axes).locator("rect").boundingBox();
        page.mouse().move(box.x + across * box.width, box.y + down * box.height);
    }

    /** Drags a file or a folder from the desktop to the middle of the page. */
    void drop(Path path) {
        keepBothIfAsked();
        CDPSession devTools = page.context().newCDPSession(page);
        for (String step : List.of("dragEnter", "dragOver", "drop")) {
            String drag = "{type: %s, x: 700, y: 450, data: {items: [], files: ['%s'], dragOperationsMask: 1}}"
                    .formatted(step, path.toUri().getPath());
            devTools.send(
                    "Input.dispatchDragEvent", JsonParser.parseString(drag).getAsJsonObject());
        }
    }

    Locator byRole(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator field(String label) {
        return byRole(AriaRole.TEXTBOX, label).first();
    }

    /** Finds the LaTeX source of each limit of a parameter. */
    Locator limits(String parameter) {
        return page.locator("iso-limits:not([stale]) tbody[data-parameter='" + parameter + "'] td annotation");
    }

    Locator facts() {
        return page.locator(".facts:not(.stale)").first();
    }

    Locator alert() {
        return page.locator(".alert:not(:empty)");
    }

    /** Returns the SVG markup of all the panels. */
    String figureMarkup() {
        return (String)
                page.evaluate(
                        "[...document.querySelectorAll('g.panel')].map((panel) => panel.lastElementChild.innerHTML).sort().join()");
    }

    Path download(String link) {
        return page.waitForDownload(() -> byRole(AriaRole.LINK, link).click()).path();
    }
}
