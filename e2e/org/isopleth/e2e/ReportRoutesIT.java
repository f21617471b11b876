package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.cli.Main;
import org.isopleth.report.ReportType;
import org.isopleth.report.catalog.ReportTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routes that follow from the declarations of the reports. */
class ReportRoutesIT extends BrowserCase {
    private static final String RUN = "datasets/example:cmb/";

    private final Api api = new Api(server.address(), "");

    /** For each report, a query and the words of the same command. */
    private static final Map<String, List<String>> CALLS = Map.ofEntries(
            Map.entry(
                    "tension",
                    List.of(
                            "with=example:cosmology&with=example:bao&params=H0",
                            "example:cosmology",
                            "example:bao",
                            "--params",
                            "H0")),
            Map.entry("evidence", List.of("with=example:wcdm", "example:wcdm")),
            Map.entry("info", List.of("")),
            Map.entry("stats", List.of("params=H0,mnu&edit=cut+mnu+%3E+0.02", "H0", "mnu", "--edit", "cut mnu > 0.02")),
            Map.entry(
                    "density",
                    List.of("params=H0,H0:mnu&set=fine_bins_2D=64", "H0", "H0:mnu", "--set", "fine_bins_2D=64")),
            Map.entry("converge", List.of("")),
            Map.entry(
                    "compare",
                    List.of(
                            "with=example:cosmology&params=omegam,sigma8&edit=2:thin+2",
                            "example:cosmology",
                            "--params",
                            "omegam,sigma8",
                            "--edit",
                            "2:thin 2")),
            Map.entry("loo", List.of("with=example:bao&array=y", "example:bao", "--array", "y")),
            Map.entry("correlations", List.of("")),
            Map.entry(
                    "band",
                    List.of(
                            "formula=omegam*(1%2Bz)%5E3&over=z=0:2&points=5",
                            "omegam*(1+z)^3", "--over", "z=0:2", "--points", "5")),
            Map.entry("pca", List.of("params=omegam,H0&log=true", "omegam", "H0", "--log")),
            Map.entry("likelihood", List.of("params=H0&set=contours=0.5,0.9", "H0", "--set", "contours=0.5,0.9")));

    @Test
    void eachReportAnswersAsItsCommandDoesAndAsItsSchemaSays() {
        assertThat(CALLS)
                .containsOnlyKeys(ReportTypes.ALL.stream().map(ReportType::name).toList());
        JsonNode paths = api.get("openapi.json").path("paths");
        CALLS.forEach((report, call) -> {
            JsonNode answer = api.get(RUN + report + "?" + call.get(0));
            assertThat(answer).as(report).isEqualTo(printed(report, call.subList(1, call.size())));
            JsonNode schema = paths.path("/api/v1/datasets/{id}/" + report)
                    .at("/get/responses/200/content/application~1json/schema");
            assertThat(conforms(answer, schema))
                    .as("%s conforms to %s", report, schema)
                    .isTrue();
            assertThat(conforms(((ObjectNode) answer).put("warnings", 1), schema))
                    .as(report)
                    .isFalse();
        });
    }

    private static JsonNode printed(String report, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(report, "example:cmb"));
        words.addAll(arguments);
        words.add("--json");
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        assertThat(Main.run(words, new PrintStream(out), new PrintStream(err)))
                .as(err::toString)
                .isZero();
        return Api.parse(out.toString(StandardCharsets.UTF_8));
    }

    /** Checks the keywords that the reports' schemas use. An object must have exactly the described fields. */
    private static boolean conforms(JsonNode value, JsonNode schema) {
        if (schema.has("anyOf")) {
            return schema.path("anyOf").valueStream().anyMatch(choice -> conforms(value, choice));
        }
        JsonNode type = schema.path("type");
        return (type.isArray() ? type.valueStream() : Stream.of(type)).anyMatch(name -> switch (name.asText()) {
            case "null" -> value.isNull();
            case "string" -> value.isTextual();
            case "boolean" -> value.isBoolean();
            case "integer" -> value.isIntegralNumber();
            case "number" -> value.isNumber();
            case "array" ->
                value.isArray() && value.valueStream().allMatch(item -> conforms(item, schema.path("items")));
            case "object" ->
                value.isObject()
                        && schema.path("required").valueStream().allMatch(field -> value.has(field.asText()))
                        && value.propertyStream()
                                .allMatch(field -> conforms(
                                        field.getValue(),
                                        schema.has("properties")
                                                ? schema.path("properties").path(field.getKey())
                                                : schema.path("additionalProperties")));
            default -> false;
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compare                                | 400 | 'with'
            compare?with=example:bao&with=x        | 400 | Give one run
            compare?with=absent                    | 404 | That dataset
            compare?with=example:bao&params=absent | 422 | absent
            pca?params=H0                          | 422 | from 2 to 100
            pca?params=H0,omegam&log=perhaps       | 422 | true or false
            density                                | 400 | 'params'
            density?params=                        | 422 | from 1 to 100
            info?edit=thin+2                       | 400 | It takes set.
            correlations?log=true                  | 400 | It takes params, set, edit.
            """)
    void aWrongQueryIsRefusedWithItsCause(String query, int status, String cause) {
        Api.Answer answer = api.send("GET", "/api/v1/" + RUN + query, "");
        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.json().path("detail").asText()).contains(cause);
    }
}
