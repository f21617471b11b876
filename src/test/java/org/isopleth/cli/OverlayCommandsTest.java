package org.isopleth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.SpecFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayCommandsTest {
    private static final String LCDM = "@private/lcdm/chain";
    private static final String WCDM = "@private/wcdm/chain";

    @TempDir
    Path folder;

    /** Both runs have Ω_b h² = 0.022 ± 0.0002 and Ω_m = 0.3 ± 0.01. The second is MontePython's. */
    @BeforeEach
    void writeRuns() throws IOException {
        write("lcdm", "chain_1.txt", 1);
        Files.writeString(folder.resolve("private/lcdm/chain.paramnames"), "omegabh2 \\Omega_b h^2\nomegam\n");
        write("wcdm", "chain_1.txt", 100);
        Files.writeString(folder.resolve("private/wcdm/chain.paramnames"), "omega_b\nOmega_m\n");
        write("class", "2020-01-01_1000__1.txt", 100);
        Files.writeString(folder.resolve("private/class/log.param"), """
                data.parameters['omega_b'] = [2.2, 1, 3, 0.02, 0.01, 'cosmo']
                data.parameters['Omega_m'] = [0.3, None, None, 0.01, 1, 'cosmo']
                """);
    }

    private void write(String model, String file, double factor) throws IOException {
        var random = new Random(model.hashCode());
        var rows = new StringBuilder();
        for (int row = 0; row < 1000; row++) {
            double x = random.nextGaussian();
            double y = random.nextGaussian();
            rows.append(
                    "1 " + (x * x + y * y) / 2 + " " + factor * (0.022 + 0.0002 * x) + " " + (0.3 + 0.01 * y) + "\n");
        }
        Files.writeString(
                Files.createDirectories(folder.resolve("private/" + model)).resolve(file), rows);
    }

    private Outcome run(String... words) {
        return Outcome.of(folder, words);
    }

    @Test
    void aComparisonIsInOneUnitAndSaysSo() throws IOException {
        Outcome outcome = run("compare", LCDM, "@private/class", "--json");
        JsonNode report = outcome.json();

        assertThat(report.get("parameters").findValuesAsText("name")).containsExactly("omegabh2", "omegam");
        assertThat(report.at("/parameters/0/means/1").asDouble()).isCloseTo(0.022, within(3e-5));
        assertThat(report.get("warnings").toString()).contains("omegam is its Omega_m", "its omega_b × 0.01");
        assertThat(outcome.err()).contains("--match '2:omegabh2='");
    }

    @Test
    void aMatchCanBeUndoneAloneOrWithAllOthers() {
        Outcome one = run("table", LCDM, "@private/class", "--format", "csv", "--match", "2:omegam=");
        Outcome all = run("table", LCDM, "@private/class", "--format", "csv", "--as-stored");

        assertThat(one.out()).contains("Omega_m").doesNotContain("\nomega_b");
        assertThat(all.out()).contains("Omega_m", "omega_b");
        assertThat(all.err()).doesNotContain("matched", "converted");
        assertThat(run("table", LCDM, WCDM, "--match", "3:a=b").err()).contains("from 1 to 2");
    }

    @Test
    void limitsForBothNamesKeepThemApart() {
        Outcome outcome = run(
                "table",
                LCDM,
                WCDM,
                "--format",
                "csv",
                "--set",
                "limits[omegam]=0 1",
                "--set",
                "limits[Omega_m]=0.1 1");

        assertThat(outcome.out()).contains("omegam", "Omega_m");
    }

    @Test
    void runsOfOneNameAreToldApartByNoMoreFoldersThanThatNeeds() throws IOException {
        Outcome outcome = run("compare", LCDM, WCDM + "_1.txt", "--json");

        assertThat(outcome.json().get("runs").toString()).isEqualTo("[\"lcdm/chain\",\"wcdm/chain\"]");
        assertThat(outcome.err()).contains("lcdm/chain: ", "wcdm/chain: ").doesNotContain("private");
        assertThat(run("compare", LCDM, LCDM, "--json").json().get("runs").toString())
                .isEqualTo("[\"chain (1)\",\"chain (2)\"]");
        assertThat(run("stats", LCDM, "--json").json().get("name").asText()).isEqualTo("chain");
    }

    @Test
    void anExportedFigureKeepsItsTitlesAndNoOtherFolder() throws IOException {
        assertThat(run("plot", LCDM, WCDM, "-o", "@figure.svg").status()).isZero();

        assertThat(SpecFile.read(folder.resolve("figure.svg")).datasets())
                .extracting(dataset -> dataset.options().text(DatasetOptions.LABEL) + " from " + dataset.source())
                .containsExactly("lcdm/chain from chain", "wcdm/chain from chain");
        assertThat(Files.readString(folder.resolve("figure.svg"))).doesNotContain("private");
    }
}
