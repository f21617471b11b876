package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.catalog.ReportTypes;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every report on one run owes its reader. A new report is tried here as soon as it is listed. */
class ReportTypesTest {
    static Stream<Named<ReportType<?>>> reportsOnOneRun() {
        return ReportTypes.ALL.stream()
                .filter(type -> type.input() == ReportType.Input.ONE_RUN)
                .map(type -> Named.of(type.name(), type));
    }

    @ParameterizedTest
    @MethodSource("reportsOnOneRun")
    <R extends Report> void statesTheBurnInAndThatTheChainsHaveNotConverged(ReportType<R> type) throws IOException {
        var random = new Random(1);
        double[] x = IntStream.range(0, 400)
                .mapToDouble(row -> row / 200 * 5 + random.nextGaussian())
                .toArray();
        Analysis run = ToyRun.of(x, random.doubles(400).toArray())
                .minusLogPosterior(random.doubles(400).toArray())
                .chains(200, 200)
                .analyse("ignore_rows=0.25");
        List<String> ofRun = run.overview().warnings();
        assertThat(ofRun).anyMatch(warning -> warning.contains("not converged"));

        R report = type.compute()
                .apply(ReportRequest.of(run, List.of("x", "y"), Set.of())
                        .with(Map.of(BandReport.FORMULA, "x + y*z", BandReport.OVER, "z=0:1")));
        var written = new ByteArrayOutputStream();
        type.jsonType().get().writeDocument(report, written);
        JsonNode json = new JsonMapper().readTree(written.toByteArray());

        assertThat(report.warnings()).containsAll(ofRun);
        assertThat(json.path("warnings").valueStream().map(JsonNode::asText))
                .containsExactlyElementsOf(report.warnings());
        assertThat(json.path("burnIn").asDouble()).isEqualTo(0.25);
        assertThat(report.text()).contains("burn-in 25%");
    }
}
