package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Makes a list of published values, the band of a function and a forest plot in the browser alone. */
class BandsAndValuesIT extends BrowserCase {
    @Test
    void aPastedListBecomesWhiskersUnderHeadingsWithNoRun() throws IOException {
        String list = "Early <b>:\nCMB 2018\t67.40 ± 0.50\nLate\n"
                + IntStream.rangeClosed(1, 34)
                        .mapToObj(k -> "Ladder " + k + ", 73.30 +1.7 −1.8\n")
                        .collect(Collectors.joining());
        Tab tab = home();
        tab.click("No samples? Paste a list of published values");
        tab.field("Values").fill(list + "Masers 73.9");
        tab.click("Draw them");
        assertThat(tab.page.locator("vaadin-dialog-overlay .alert")).containsText("Line 38, \"Masers 73.9\"");
        tab.field("Values").fill(list);
        assertThat(tab.page.locator(".published-preview")).containsText("35 values under 2 headings");
        tab.click("Draw them");
        tab.showsPanels(1);
        assertThat(tab.page.locator(".published-card.folded")).hasCount(35);
        assertThat(tab.page.locator("iso-limits th.group")).hasText(new String[] {"Early <b>", "Late"});

        tab.page.locator(".published-card .fold").first().click();
        tab.set(tab.field("Value of H0"), "67.70 +- 0.40");
        tab.page.reload();
        tab.showsPanels(1);
        assertThat(tab.page.locator(".published-value").first()).hasText("67.70 +- 0.40");

        tab.selectTab("Convergence");
        assertThat(tab.page.getByText("A published value has no chains")).isVisible();
        tab.selectTab("Limits");
        String latex = Files.readString(tab.download("LaTeX"));
        assertTrue(latex.contains("CMB 2018 & $67.70\\pm 0.40$") && latex.contains("73.30^{+1.7}_{-1.8}"), latex);
    }

    @Test
    void aFunctionStartsFromAnExampleAndABadFormulaLeavesTheFigure() throws IOException {
        Tab tab = home().openExample();
        tab.chooseKind("Function");
        tab.showsPanels(1);
        Locator formula = tab.page.locator("iso-formula input");
        assertThat(formula).hasValue("H0*sqrt(omegam*(1+z)^3 + 1 - omegam)/(1+z)");

        String before = tab.figureMarkup();
        tab.type(formula, "H0*(1 + omgam*z)");
        assertThat(tab.page.locator("iso-formula mark")).hasText("omgam");
        assertEquals(before, tab.figureMarkup());

        tab.set(formula, "integral(2*x, x, 0, z) + 0*H0 + 1");
        tab.set(tab.field("To"), "2");
        String csv = Files.readString(tab.download("CSV"));
        String last = csv.lines()
                .filter(line -> line.contains(",median,z,function,,,2,"))
                .findFirst()
                .orElseThrow();
        assertEquals(5, Double.parseDouble(last.substring(last.lastIndexOf(',') + 1)), 1e-9);
    }

    @Test
    void tickingAWholeArrayMakesAForestPlot() throws IOException {
        var random = new Random(1);
        String header =
                IntStream.rangeClosed(1, 45).mapToObj(k -> ",b." + k).collect(Collectors.joining("", "a", "\n"));
        String rows = IntStream.range(0, 300)
                .mapToObj(row -> IntStream.rangeClosed(0, 45)
                        .mapToObj(k -> "" + random.nextGaussian())
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n"));
        Tab tab = home().upload(Files.writeString(files.resolve("slopes.csv"), header + rows))
                .showsPanels(21);
        tab.chooseKind("Forest");
        tab.showsPanels(1);
        assertThat(tab.page.locator("iso-limits tbody")).hasCount(45);
        tab.chooseKind("Triangle");
        tab.showsPanels(21);
        tab.page.getByLabel("Search parameters").fill("b.*");
        tab.change(() -> tab.click("Tick all 45 shown, as a forest plot"));
        tab.showsPanels(1);
        assertThat(tab.page.locator("iso-limits tbody")).hasCount(45);

        tab.click("Triangle");
        assertThat(tab.page.getByText("at most 40 parameters, not 45")).isVisible();
    }
}
