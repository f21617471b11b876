package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.isopleth.report.Pdflatex;
import org.junit.jupiter.api.Test;

class PaperIT extends BrowserCase {
    /** Writes two chains whose H0 is Gaussian with an sd of 0.5. Its quantiles are evenly spread, so the printed digits are known. */
    private static Path run(Path folder, double hubble, double offsetOfSecondChain) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("fit.paramnames"), "H0 H_0\nw w_0\n");
        var gaussian = new NormalDistribution();
        var random = new Random(1);
        for (int chain = 0; chain < 2; chain++) {
            var text = new StringBuilder();
            for (int row = 1; row <= 2000; row++) {
                double z = gaussian.inverseCumulativeProbability((chain * 2000 + row) * 0.6180339887498949 % 1);
                text.append("1 0 " + (hubble + 0.5 * z + chain * offsetOfSecondChain) + " "
                        + (0.05 * (z + random.nextGaussian()) - 1) + "\n");
            }
            Files.writeString(folder.resolve("fit_" + (chain + 1) + ".txt"), text);
        }
        return folder;
    }

    @Test
    void aGridBecomesAPaperThatSaysWhatNewChainsMovedAndCompiles() throws Exception {
        for (int k = 0; k < 9; k++) {
            run(files.resolve("letter/model" + k / 3 + "/data" + k % 3), 66 + k, k == 5 ? 2 : 0);
        }
        Tab tab = home();
        tab.page
                .waitForFileChooser(() -> tab.page.getByText("Choose a folder").click())
                .setFiles(files.resolve("letter"));
        tab.byRole(AriaRole.CHECKBOX, "Select all 9").check();
        tab.confirm("Add 9 runs");
        Locator rows = tab.runRows("");
        assertThat(tab.byRole(AriaRole.BUTTON, "8 converged")).isVisible();
        tab.click("1 not converged");
        assertThat(rows).containsText(new String[] {"model1/data2/fit"});
        assertThat(rows).hasCount(1);

        tab.click("8 converged");
        assertThat(rows).hasCount(8);
        tab.byRole(AriaRole.CHECKBOX, "Select all that are shown").check();
        tab.click("Tabulate");
        assertThat(tab.page.locator(".table-dialog annotation").first()).isAttached();
        tab.click("Add to paper");
        tab.field("Name of the paper").fill("<b>Letter</b>");
        tab.click("Add");
        assertThat(tab.page.locator(".notice")).containsText("It is in the paper");
        tab.confirm("Close");

        tab.click("Clear the selection");
        assertThat(rows.locator("input:checked")).hasCount(0);
        tab.selectRuns("model0/data0/fit", "model0/data1/fit");
        tab.click("Overlay");
        addFigure(tab.showsPanels(3), "triangle");
        tab.chooseKind("Whiskers");
        addFigure(tab, "whiskers");
        tab.byRole(AriaRole.LINK, "Open the paper").last().click();
        assertThat(tab.page.locator("h1")).hasText("<b>Letter</b>");
        assertThat(tab.page.locator(".paper-runs .dataset")).hasCount(8);
        assertThat(tab.page.locator(".paper-figures img")).hasCount(2);
        tab.page.waitForFunction("document.querySelector('.paper-figures img').naturalWidth > 300");

        Tab colleague = home();
        colleague.field("Filter runs").fill("letter");
        colleague.actOnRun("model0/data1/fit", "Upload new chains…");
        assertThat(colleague.page.locator(".new-chains vaadin-upload")).isVisible();
        colleague.uploadNewChains(Fixtures.filesIn(run(files.resolve("rerun"), 68, 0)));
        assertThat(tab.page.locator(".rebuild-offer")).containsText("There are new chains for model0-data1.");
        tab.click("Rebuild with the new chains");
        Locator moved = tab.page.locator(".limit-changes tbody tr");
        assertThat(moved).hasCount(1);
        assertThat(moved).containsText(Pattern.compile("model0-data1\\s*H0\\s*\\+2\\.00σ"));
        assertThat(moved.locator("annotation")).hasText(new String[] {"67.00\\pm 0.50", "68.00\\pm 0.50"});
        assertThat(tab.page.locator(".rebuild-offer")).hasCount(0);

        Path out = Files.createDirectories(files.resolve("out"));
        for (String file : List.of("triangle.pdf", "whiskers.pdf", "limits.tex", "numbers.tex")) {
            Files.copy(tab.download("Download " + file), out.resolve(file));
        }
        Path archive = Files.copy(tab.download("Download paper-with-samples.zip"), files.resolve("archived.zip"));
        colleague.upload(archive);
        assertThat(colleague.page.locator("h1")).hasText("archived");
        assertEquals(-1, Files.mismatch(colleague.download("Download numbers.tex"), out.resolve("numbers.tex")));
        removeWhatOtherTestsWouldMeet();

        Pdflatex.run(out, """
                \\documentclass{article}\\usepackage{graphicx}\\input{numbers}\\begin{document}
                We find $H_0 = \\result{model0-data1}{H0}{68}$.\\par\\input{limits}\\par
                \\includegraphics{triangle}\\par\\includegraphics{whiskers}\\end{document}""").succeeded();
        String text = Pdflatex.textIn(out);
        assertTrue(text.contains("H0=68.00±0.50.") && text.contains("74.00±0.50") && !text.contains("67.00±"), text);
    }

    private static void addFigure(Tab tab, String name) {
        tab.click("Add to paper");
        assertThat(tab.page.locator(".differences")).isHidden();
        tab.field("Name of the file").fill(name);
        tab.confirm("Add");
    }

    private static void removeWhatOtherTestsWouldMeet() {
        var api = new Api(server.address(), "");
        api.get("papers")
                .path("papers")
                .forEach(paper ->
                        api.send("DELETE", "/api/v1/papers/" + paper.path("id").asText(), ""));
        api.get("runs?wait=false&filter=/fit")
                .path("runs")
                .forEach(run ->
                        api.send("DELETE", "/api/v1/datasets/" + run.path("id").asText(), ""));
    }
}
