package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HomeIT extends BrowserCase {

    @Test
    void aDatasetSurvivesTheTrash() throws Exception {
        Tab tab = home().upload(Fixtures.filesIn(Fixtures.getDist(files, "lasting")))
                .showsPanels(6);
        String markup = tab.figureMarkup();
        String link = tab.page.url();

        tab.byRole(AriaRole.LINK, "Isopleth").click();
        tab.actOnRun("lasting", "Delete");

        assertThat(tab.byRole(AriaRole.LINK, "lasting")).hasCount(0);
        tab.page.navigate(link);
        assertThat(tab.alert()).containsText("The run lasting is in the trash");
        tab.page.navigate(server.address() + "/trash");
        tab.click("Restore lasting");
        assertThat(tab.byRole(AriaRole.BUTTON, "Restore lasting")).hasCount(0);
        tab.page.navigate(link);
        assertEquals(markup, tab.showsPanels(6).figureMarkup());
    }

    @Test
    void aPickedFolderKeepsRunsOfOneNameApart() throws Exception {
        Fixtures.getDist(files.resolve("first"), "chain");
        Fixtures.getDist(files.resolve("second"), "chain");
        Tab tab = home();
        tab.page
                .waitForFileChooser(() -> tab.page.getByText("Choose a folder").click())
                .setFiles(files);
        assertThat(tab.showsPanels(6).page.locator(".facts")).containsText(new String[] {"2 chains", "2 chains"});
    }

    @Test
    void aDroppedFolderOfManyFilesLosesNoChain() throws Exception {
        var random = new Random(2);
        for (int chain = 1; chain <= 120; chain++) {
            var rows = new StringBuilder();
            random.doubles(20).forEach(value -> rows.append("1 0 " + value + "\n"));
            Files.writeString(files.resolve("many_" + chain + ".txt"), rows);
        }
        Tab tab = home();
        tab.drop(files);
        assertThat(tab.showsPanels(1).facts()).containsText("120 chains");
    }

    @Test
    void aBrokenFileIsNamedWithItsLineAndNothingIsKept() throws Exception {
        Fixtures.getDist(files, "broken");
        Files.writeString(files.resolve("broken_2.txt"), "-1 0 1 2 3 4\n", StandardOpenOption.APPEND);
        Tab tab = home().upload(Fixtures.filesIn(files));
        assertThat(tab.alert()).containsText("broken_2.txt, line 4001");
        assertThat(tab.byRole(AriaRole.LINK, "broken")).hasCount(0);
        assertEquals(0, Fixtures.filesIn(shared.resolve("empty/isopleth-data/incoming")).length);
    }

    @Test
    void usersTextStaysText() throws Exception {
        var csv = new StringBuilder("<img src=x onerror=alert(1)>,\\input{secret},steady\n");
        var random = new Random(3);
        for (int row = 0; row < 500; row++) {
            csv.append(random.nextGaussian() + "," + random.nextGaussian() + ",7\n");
        }
        Tab tab =
                home().upload(Files.writeString(files.resolve("odd.csv"), csv)).showsPanels(3);
        assertThat(tab.page.locator("iso-limits tbody th"))
                .hasText(new String[] {"<img src=x onerror=alert(1)>", "\\input{secret}"});
        assertThat(tab.page.locator("iso-parameters details")).containsText("steady = 7");
        assertThat(tab.page.locator(".explorer img")).hasCount(0);
    }

    @Test
    void aRunInTheServersFoldersOpensWithNoUpload() {
        Tab tab = home().openRun("ondisk");
        assertThat(tab.showsPanels(6).facts()).containsText("8,000 rows");
    }

    @Test
    void theJarAlonePlotsAndKeepsStdoutForResults() throws Exception {
        Path figure = files.resolve("figure.pdf");
        Jar.Outcome outcome = new Jar(files.resolve("alone"))
                .withUsualOptions()
                .run("plot", "example:cmb", "--params", "H0,mnu", "-o", "" + figure);
        assertEquals(new Jar.Outcome(0, "", outcome.err()), outcome);
        assertTrue(outcome.err().matches("Toy CMB: .*burn-in 10%.*\n"), outcome.err());
        assertTrue(Files.size(figure) > 5000);
    }

    @Test
    void aSecondServerSaysWhyItCannotStart() throws Exception {
        Jar.Outcome samePort = new Jar(files.resolve("second")).startingLazily().run("--port", "" + server.port());
        assertEquals(
                new Jar.Outcome(2, "", "Error: Port " + server.port() + " is in use. Give another with --port.\n"),
                samePort);
        Jar.Outcome sameData = jar.run("--port", "0");
        assertEquals(2, sameData.status());
        assertTrue(sameData.err().matches("Error: .*another server is using it.*\n"), sameData.err());
    }
}
