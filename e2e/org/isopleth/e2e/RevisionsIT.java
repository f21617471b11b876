package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.Test;

class RevisionsIT extends BrowserCase {
    private Path run(String name, int rows) throws IOException {
        return Files.writeString(
                Files.createDirectories(files.resolve("v" + rows)).resolve(name), Tables.gaussian(rows, rows));
    }

    @Test
    void newChainsReachAnOpenFigureAtOnceAndASavedViewOnRequest() throws Exception {
        Tab saved = home().upload(run("revised.csv", 300)).showsPanels(3);
        saved.set(saved.field("Legend label"), "Typed");
        Tab unsaved = home().open(saved.page.url()).showsPanels(3);
        saved.click("Save");
        saved.field("Name").fill("Before the rerun");
        saved.confirm("Save");
        assertThat(saved.page.locator(".view-title")).containsText("version 1");

        Tab home = home();
        home.uploadNewChains(run("revised.csv", 400));
        assertThat(home.page.locator(".rerun")).containsText("would replace revision 1");
        home.confirm("Use as new chains");
        assertThat(home.page.locator(".notice")).containsText("revised is now at revision 2");
        assertThat(unsaved.page.locator(".new-chains-notice:visible")).containsText("now shows them");
        assertThat(unsaved.facts()).containsText("400 rows");

        home.actOnRun("revised", "Upload new chains…");
        assertThat(home.page.locator(".new-chains vaadin-upload")).isVisible();
        home.uploadNewChains(run("any_name.csv", 500));
        assertThat(unsaved.facts()).containsText("500 rows");

        Locator notice = saved.page.locator(".new-chains-notice:visible");
        assertThat(notice).containsText("There are new chains for revised");
        assertThat(saved.facts()).containsText("300 rows");
        saved.click("What would move");
        assertThat(saved.page.locator(".limit-changes")).containsText(Pattern.compile("Typed.*σ", Pattern.DOTALL));
        saved.confirm("Update");
        assertThat(saved.page.locator(".view-title")).containsText("version 2");
        assertThat(saved.facts()).containsText("500 rows");
        assertThat(notice).hasCount(0);

        home.open(home.page.url().replaceFirst("\\?.*", "") + "trash");
        home.click("Use revised (revision 1) again");
        home.confirm("Use again");
        assertThat(unsaved.facts()).containsText("300 rows");

        unsaved.click("Replace by another run");
        unsaved.byRole(AriaRole.COMBOBOX, "Replace it by").fill("Toy CMB");
        unsaved.byRole(AriaRole.OPTION, "Toy CMB").click();
        unsaved.change(() -> unsaved.confirm("Replace"));
        assertThat(unsaved.limits("H0").first()).isAttached();
        assertThat(unsaved.field("Legend label")).hasValue("Typed");
    }
}
