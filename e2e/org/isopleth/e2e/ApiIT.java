package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.Test;

class ApiIT extends BrowserCase {
    private final Api api = new Api(server.address(), "");

    @Test
    void reportsAreThoseOfTheCommandLine() throws Exception {
        Path run = Files.writeString(files.resolve("same.csv"), Tables.gaussian(5, 500));
        String path = "datasets/" + api.upload("same.csv", "", Files.readString(run));
        assertThat(api.get(path + "/stats?set=contours=0.5,0.9&params=b"))
                .isEqualTo(printed("stats", "" + run, "--json", "--set", "contours=0.5,0.9", "--params", "b"));
        assertThat(api.get(path + "/density?params=a,a:b"))
                .isEqualTo(printed("density", "" + run, "a", "a:b", "--json"));
        assertThat(api.get(path + "/converge")).isEqualTo(printed("converge", "" + run, "--json"));
    }

    private static JsonNode printed(String... words) throws Exception {
        Jar.Outcome outcome = jar.run(words);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return Api.parse(outcome.out());
    }

    @Test
    void anUploadPrintsALinkThatOpensAndASpecGivesItsFigureAndTable() {
        Api.Answer sent = api.send(
                "POST",
                "/api/v1/datasets?name=cluster.csv",
                Tables.gaussian(6, 500),
                "Accept",
                "text/plain",
                "Content-Type",
                "application/x-www-form-urlencoded");
        Tab tab = tabAt(sent.text().strip()).showsPanels(3);
        String spec = tab.page
                .request()
                .get((String) tab.byRole(AriaRole.LINK, "Spec").evaluate("link => link.href"))
                .text();
        assertThat(api.send("POST", "/api/v1/figures", spec).text()).startsWith("%PDF");
        assertThat(api.send("POST", "/api/v1/tables", spec).text())
                .contains(tab.limits("a").first().textContent());
    }

    @Test
    void newChainsMakeARevisionToWhichAViewIsUpdated() {
        String id = api.upload("again.csv", "", Tables.gaussian(7, 300));
        String update = "views/"
                + api.post("views?name=Again", Api.specOf(id)).path("view").asText() + "/update";
        assertThat(api.post(update, "").path("version").asInt()).isEqualTo(1);

        api.post("datasets/" + id + "/revisions?name=again.csv", Tables.gaussian(8, 400));
        api.post("datasets?name=again.csv&revise=true", Tables.gaussian(9, 500));
        assertThat(api.post("datasets?name=again.csv&revise=true", Tables.gaussian(9, 500))
                        .path("warnings")
                        .toString())
                .contains("no new revision of again");
        JsonNode preview = api.get(update);
        assertThat(preview.at("/runs/0/pinnedRevision").asInt() + " to "
                        + preview.at("/runs/0/revision").asInt())
                .isEqualTo("1 to 3");
        assertThat(preview.at("/changes/0/sigmas").asDouble()).isNotZero();
        assertThat(api.post(update, "").path("version").asInt()).isEqualTo(2);
        assertThat(api.get(update).path("runs")).isEmpty();
        assertThat(api.post("datasets?name=again.csv", Tables.gaussian(10, 50))
                        .at("/datasets/0/id")
                        .asText())
                .isNotEqualTo(id);
    }

    @Test
    void aTableTakesMoreRunsThanAFigure() {
        String run = "{\"source\": \"library:" + api.upload("many.csv", "", Tables.gaussian(11, 100)) + "\"}";
        String spec = "{\"version\": 1, \"tableLayout\": \"runs\", \"datasets\": ["
                + String.join(",", Collections.nCopies(40, run)) + "]}";
        assertThat(api.send("POST", "/api/v1/tables", spec).text()).contains("many (40) & $");
        assertProblem(api.send("POST", "/api/v1/figures", spec), 422, "from 1 to 30 runs");
    }

    @Test
    void aMistakeIsAProblemThatNamesItsCause() {
        assertProblem(api.send("POST", "/api/v1/datasets?name=bad_1.txt", "1 0 1\n-1 0 2\n"), 422, "bad_1.txt, line 2");
        assertProblem(api.send("POST", "/api/v1/figures", "{"), 422, "line 1");
        assertProblem(api.send("GET", "/api/v1/datasets/example:cmb/stats?ignore_rows=0.3", ""), 400, "set=NAME=VALUE");
        assertProblem(api.send("GET", "/api/v1/datasets/example:cmb/stats?params=absent", ""), 422, "absent");
        assertProblem(api.send("POST", "/api/v1/views/any/links", "version=1"), 400, "takes no body");
        assertProblem(api.send("GET", "/api/v1/nothing", ""), 404, "openapi.json");
    }

    private static void assertProblem(Api.Answer answer, int status, String cause) {
        assertThat(answer.type()).startsWith("application/problem+json");
        assertThat(List.of(answer.status(), answer.json().path("status").asInt()))
                .containsOnly(status);
        assertThat(answer.json().path("detail").asText()).contains(cause);
    }
}
