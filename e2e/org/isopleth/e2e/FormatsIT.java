package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

class FormatsIT extends BrowserCase {

    /** Weights turn flat draws of m into the positive half of a unit Gaussian, whose 95% limit is 1.96. */
    private Path weightedTable(String weightName) throws IOException {
        var random = new Random(4);
        var text = new StringBuilder("m,alpha," + weightName + "\n");
        for (int row = 1; row <= 8000; row++) {
            double m = 5 * (row * 0.6180339887498949 % 1);
            text.append(m + "," + random.nextGaussian() + "," + Math.exp(-m * m / 2) + "\n");
        }
        return Files.writeString(files.resolve(weightName + "-table.csv"), text);
    }

    @Test
    void acceptingAnOfferedBoundMakesTheLimitOneTailed() throws IOException {
        Tab tab = home().upload(weightedTable("weight")).showsPanels(3);
        assertThat(tab.page.locator(".reading-banner"))
                .containsText("1 chain, 8,000 rows, 2 parameters, weights from “weight”");
        assertThat(tab.limits("m").last()).containsText("^{+");
        tab.change(() -> tab.byRole(AriaRole.BUTTON, "Set the lower bound to 0").click());
        assertThat(tab.limits("m").last()).hasText("< 1.96");
        assertThat(tab.page.locator(".remedy")).hasCount(0);
        tab.page.reload();
        assertThat(tab.limits("m").last()).hasText("< 1.96");
    }

    @Test
    void aCorrectionIsAppliedKeptAndExported() throws IOException {
        Tab tab = home().upload(weightedTable("p")).showsPanels(6);
        assertThat(tab.page.locator(".reading-banner")).containsText("equal weights");
        tab.byRole(AriaRole.BUTTON, "Check or correct p-table").click();
        chooseRole(tab, "alpha", "weight");
        assertThat(tab.alert()).containsText("must be finite and 0 or more");
        tab.change(() -> chooseRole(tab, "p", "weight"));
        assertThat(tab.page.locator(".understood")).containsText("weights from “p”");
        tab.byRole(AriaRole.BUTTON, "Done").click();
        tab.showsPanels(3).byRole(AriaRole.BUTTON, "Export").click();
        Assertions.assertThat(Files.readAllLines(tab.download("CSV table")))
                .hasSize(8001)
                .startsWith("chain,weight,m,alpha");
        Assertions.assertThat(tab.download("CSV's companion")).content().contains("\"sampler\"");
        Path zip = Files.copy(tab.download("GetDist files"), files.resolve("again.zip"));

        Tab later = home();
        later.byRole(AriaRole.LINK, "p-table").click();
        later.showsPanels(3);
        assertThat(home().upload(zip).showsPanels(3).page.locator(".reading-banner"))
                .containsText("GetDist/CosmoMC");
    }

    /** The check after each test finds any exception in the server's log. */
    @Test
    void aCancelledDownloadLogsNoErrorAndCanBeRepeated() throws IOException {
        Tab tab = home().openExample();
        tab.unfold(0);
        tab.click("Export");
        tab.byRole(AriaRole.LINK, "CSV table")
                .evaluate("link => fetch(link.href).then(answer => answer.body.cancel())");
        Assertions.assertThat(Files.readAllLines(tab.download("CSV table"))).hasSize(18_001);
    }

    @Test
    void bothAnalysesOfAnHdf5FileArePickedAndOverlaid() {
        Path file = files.resolve("event.h5");
        var random = new Random(5);
        try (WritableHdfFile hdf5 = HdfFile.write(file)) {
            Map.of("low_spin", 30, "high_spin", 40).forEach((analysis, mass) -> {
                WritableGroup samples = hdf5.putGroup(analysis).putGroup("posterior_samples");
                samples.putDataset(
                        "mass",
                        DoubleStream.generate(() -> mass + random.nextGaussian())
                                .limit(2000)
                                .toArray());
                samples.putDataset(
                        "spin",
                        DoubleStream.generate(random::nextGaussian).limit(2000).toArray());
            });
        }
        Tab tab = home().upload(file);
        assertThat(tab.page.locator(".run-choice")).hasCount(2);
        tab.byRole(AriaRole.CHECKBOX, "event.h5: low_spin").check();
        tab.byRole(AriaRole.CHECKBOX, "event.h5: high_spin").check();
        tab.byRole(AriaRole.BUTTON, "Open 2 runs").click();

        assertThat(tab.showsPanels(3).page.locator(".run-card")).hasCount(2);
        assertThat(tab.page.locator(".reading-banner")).containsText("low_spin");
        assertThat(tab.page.locator(".reading-banner")).containsText("high_spin");
        for (String mean : List.of("^(29\\.9|30\\.0)", "^(39\\.9|40\\.0)")) {
            assertThat(tab.limits("mass")).containsText(new Pattern[] {Pattern.compile(mean)});
        }
    }

    @Test
    void anUnclearMatrixIsShownAndAskedAbout() throws IOException {
        var random = new Random(6);
        Path matrix = Files.write(
                files.resolve("unclear.txt"),
                Stream.generate(() -> random.nextInt(1, 4) + " " + random.nextGaussian() + " " + random.nextGaussian())
                        .limit(500)
                        .toList());
        Tab tab = home().upload(matrix);
        assertThat(tab.page.locator(".reading-preview .value")).hasCount(15);
        tab.byRole(AriaRole.BUTTON, "Every column is a parameter").click();
        assertThat(tab.showsPanels(6).page.locator(".reading-banner")).containsText("3 parameters, equal weights");
    }

    private static void chooseRole(Tab tab, String column, String role) {
        tab.page
                .locator(".column-roles .name:text-is('" + column
                        + "') + * + * + vaadin-select vaadin-select-value-button")
                .click();
        tab.byRole(AriaRole.OPTION, role).click();
    }

    @Test
    void anArchiveOfManyRunsListsThemToChooseFrom() throws IOException {
        Path grid = files.resolve("grid");
        for (String model : List.of("base", "base_mnu", "base_w")) {
            Fixtures.getDist(grid, model + "_TT");
            Fixtures.getDist(grid, model + "_TT_BAO");
        }
        Path archive = Fixtures.zip(grid);
        Tab tab = home().upload(archive);
        assertThat(tab.page.locator(".run-choice")).hasCount(6);
        tab.byRole(AriaRole.BUTTON, "Cancel").click();
        assertThat(tab.page.locator(".run-choice")).hasCount(0);
        tab.page.waitForCondition(
                () -> shared.resolve("empty/isopleth-data/incoming").toFile().list().length == 0);

        tab.upload(Files.copy(archive, files.resolve("again.zip")))
                .field("Search runs")
                .fill("bao mnu");
        assertThat(tab.page.locator(".run-choice")).hasCount(1);
        tab.page.locator(".run-choice input").check();
        tab.byRole(AriaRole.BUTTON, "Open 1 run").click();
        assertThat(tab.showsPanels(6).page.locator(".reading-banner")).containsText("base_mnu_TT_BAO was read as");
        assertThat(home().byRole(AriaRole.LINK, "base_w_TT")).hasCount(0);
    }
}
