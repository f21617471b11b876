package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Files;
import java.nio.file.Path;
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
