package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.reference.Json.number;
import static org.isopleth.reference.Json.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.formats.Runs;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.latex.Label;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares what is read from samplers' results with the means and evidences that {@code sample_files.py} recorded. */
class SamplerResultsTest {
    private static final Path FOLDER = Path.of("src/test/resources/reference/files");

    static Stream<Arguments> results() {
        return Json.list(Json.read(FOLDER.resolve("index.json")), "results").stream()
                .map(entry ->
                        Arguments.of(text(entry, "file"), entry.path("part").asText(), entry));
    }

    private static Run read(String file, String part) {
        return Runs.read(
                FOLDER.resolve(file), new ReadingCorrections(part.isEmpty() ? Map.of() : Map.of("part", part)));
    }

    private static Parameter parameter(Run run, String name) {
        return run.samples().parameters().get(run.samples().indexOf(name));
    }

    @ParameterizedTest(name = "{0} {1}")
    @MethodSource("results")
    void theMeansAndTheEvidenceAreThoseOfTheSampler(String file, String part, JsonNode expected) {
        Run run = read(file, part);

        Samples samples = run.samples();
        assertThat(run.format()).isEqualTo(text(expected, "format"));
        assertThat(samples.rows()).isEqualTo((int) number(expected, "rows"));
        assertThat(samples.chainLengths()).hasSize((int) number(expected, "chains"));
        double[] weights = samples.weights();
        assertThat(expected.required("means").properties()).isNotEmpty().allSatisfy(mean -> {
            double[] values = samples.column(samples.indexOf(mean.getKey()));
            double sum = IntStream.range(0, values.length)
                    .mapToDouble(row -> weights[row] * values[row])
                    .sum();
            assertThat(sum / Arrays.stream(weights).sum())
                    .isCloseTo(
                            mean.getValue().asDouble(),
                            within(expected.path("tolerance").asDouble(1e-10)));
        });
        if (expected.has("logEvidence")) {
            assertThat(run.provenance().evidence().orElseThrow().logZ())
                    .isCloseTo(number(expected, "logEvidence"), within(1e-10));
        }
    }

    @Test
    void anAnalysisOfPesummaryHasItsNameAndTheBoundsThatItsSamplesRespect() {
        Run run = read("pesummary.h5.xz", "C01:Mixed/posterior_samples");

        assertThat(run.name()).isEqualTo("pesummary C01:Mixed");
        assertThat(parameter(run, "spin").bounds()).isEqualTo(new Bounds(0, 0.99));
        assertThat(parameter(run, "spin").label()).isEqualTo("a_1");
        assertThat(parameter(run, "mass").bounds()).isEqualTo(new Bounds(5, Double.POSITIVE_INFINITY));
        assertThat(run.provenance().choices().parts())
                .containsExactly("C01:Mixed/posterior_samples", "C01:A/posterior_samples", "walk/mcmc_chains");
    }

    @Test
    void samplesOfThePriorAreReadOnlyOnRequest() {
        assertThat(read("catalogue.h5.xz", "").name()).isEqualTo("catalogue Overall_posterior");
        assertThat(read("catalogue.h5.xz", "").provenance().revisions())
                .singleElement()
                .asString()
                .contains("prior");
        assertThat(read("catalogue.h5.xz", "prior").samples().column(0)[0]).isGreaterThan(50);
    }

    @Test
    void coordinatesInTheUnitCubeAreNeverPassedOffAsParameters() {
        assertThat(read("nautilus.h5.xz", "").warnings()).anyMatch(warning -> warning.contains("unit cube"));
        Commands.Result cube =
                Commands.run(List.of("stats", FOLDER.resolve("dynesty.npz").toString(), "--set", "part=samples_u"));
        assertThat(cube.err()).contains("unit cube");
        assertThat(cube.status()).isEqualTo(2);
    }

    @Test
    void numbersAndDatesLabelElementsWithoutTakingTheNamesOfOthers() {
        Run run = read("xarray-smc.nc.xz", "");

        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.UNCORRELATED);
        assertThat(parameter(run, "y[1]").renames()).containsExactly("y[year=2]");
        assertThat(Label.of(parameter(run, "z[2]"))).isEqualTo(new Label("z[\\mathrm{day}=\\mbox{2020-04-15}]", true));
    }
}
