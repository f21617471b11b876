package org.isopleth.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.workspace.CallerKind.ADMINISTRATORS;
import static org.isopleth.workspace.CallerKind.ANYONE;
import static org.isopleth.workspace.CallerKind.EDITORS;
import static org.isopleth.workspace.CallerKind.MEMBERS;
import static org.isopleth.workspace.CallerKind.OWNERS;
import static org.isopleth.workspace.CallerKind.SIGNED_IN;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.assertj.core.api.SoftAssertions;
import org.isopleth.report.catalog.ReportTypes;
import org.isopleth.samples.Trials;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.Test;

/** Tries every page and route as every kind of caller. AccessTest does the same for the actions behind the buttons. */
class AccessIT extends GroupBrowserCase {
    private static final String ROOT = "/api/v1";
    private static final String LASTING_ADDRESS = "GET /files/{token}/{name}";
    private static final Map<String, String> MANUAL_ROUTES = Map.of(
            "GET /help/{*rest}",
            "/help/use/grid",
            "GET /help/search",
            "/help/search?q=burn-in",
            "GET /help/why",
            "/help/why?warning=none");
    private static final String NO_SUCH_PAGE = "no-such-page";
    private static final String NO_SUCH_PAGE_TEXT = "There is no page at this address.";
    /** No page tells owners or editors from viewers, so only a thorough run tries them too. */
    private static final Set<CallerKind> PAGE_VISITORS = Trials.THOROUGH
            ? EnumSet.allOf(CallerKind.class)
            : EnumSet.complementOf(EnumSet.of(CallerKind.OWNER, CallerKind.EDITOR));

    private final SoftAssertions softly = new SoftAssertions();
    private final Set<String> tried = new TreeSet<>();

    /** Tries a route as each caller. Each gets a new address, since an earlier caller may have deleted its target. */
    private void attempt(String route, Set<CallerKind> allowed, Supplier<String> address, String body) {
        attempt(route, allowed, address, body.getBytes(UTF_8));
    }

    private void attempt(String route, Set<CallerKind> allowed, Supplier<String> address, byte[] body) {
        tried.add(route);
        for (CallerKind who : CallerKind.values()) {
            Api.Answer answer = api(who).send(route.split(" ")[0], address.get(), body);
            var status = softly.assertThat(answer.status()).as(route + " as " + who);
            if (allowed.contains(who)) {
                status.isIn(route.endsWith("/why") ? List.of(302) : List.of(200, 201, 202, 204));
            } else {
                status.isIn(SIGNED_IN.contains(who) ? List.of(403, 404, 422) : List.of(401));
                softly.assertThat(answer.type()).startsWith("application/problem+json");
            }
        }
    }

    private void call(String route, Set<CallerKind> allowed, String id, String query, String body) {
        String path = ROOT + route.split(" ")[1];
        attempt(route.split(" ")[0] + " " + path, allowed, () -> path.replace("{id}", id) + query, body);
    }

    @Test
    void eachApiRouteAnswersOnlyItsAllowedCallers() {
        Api owner = api(CallerKind.OWNER);
        String project = "&project=" + group.project;
        String dataset = group.dataset.id();
        String spec = Api.specOf(dataset);
        Supplier<String> newView = () ->
                owner.post("views?name=Spare" + project, spec).path("view").asText();
        String view = newView.get();

        for (String list : List.of("me", "projects", "datasets", "runs", "views")) {
            call("GET /" + list, SIGNED_IN, "", "", "");
        }
        call("GET /datasets", MEMBERS, "", "?" + project, "");
        call("GET /runs", MEMBERS, "", "?" + project, "");
        call("POST /datasets", EDITORS, "", "?name=sent.csv" + project, Tables.gaussian(2, 50));
        for (String report : List.of(
                "", "/stats", "/converge", "/info", "/correlations", "/loo", "/samples", "/samples.isopleth.json")) {
            call("GET /datasets/{id}" + report, MEMBERS, dataset, "", "");
        }
        call("GET /datasets/{id}/density", MEMBERS, dataset, "?params=a", "");
        call("GET /datasets/{id}/band", MEMBERS, dataset, "?formula=a*z&over=z=0:1", "");
        call("GET /datasets/{id}/likelihood", MEMBERS, dataset, "?set=column%5Bb%5D=log-posterior", "");
        call("GET /datasets/{id}/pca", MEMBERS, dataset, "?params=a,b", "");
        call("GET /datasets/{id}/compare", MEMBERS, dataset, "?with=" + dataset, "");
        call("GET /datasets/{id}/compare", MEMBERS, "example:cmb", "?edit=1:rename+H0+a&with=" + dataset, "");
        call("GET /datasets/{id}/compare", MEMBERS, "example:cmb", "?with=example:bao&joint=" + dataset, "");
        call("GET /datasets/{id}/evidence", MEMBERS, dataset, "", "");
        call("GET /datasets/{id}/evidence", MEMBERS, "example:lcdm", "?with=" + dataset, "");
        call("GET /datasets/{id}/tension", MEMBERS, dataset, "?with=" + dataset, "");
        call("GET /datasets/{id}/tension", MEMBERS, "example:cmb", "?params=H0&with=example:bao&with=" + dataset, "");
        call("POST /figures", MEMBERS, "", "", spec);
        call("POST /tables", MEMBERS, "", "", spec);
        call("POST /views", EDITORS, "", "?name=Sent" + project, spec);
        call("GET /views/{id}/versions", MEMBERS, view, "", "");
        call("POST /views/{id}/versions", EDITORS, view, "", spec);
        callRevisionRoutes(view);
        callPythonsRoutes(dataset);
        call("GET /views/{id}/links", OWNERS, view, "", "");
        call("POST /views/{id}/links", OWNERS, view, "", "");
        String links = "views/" + view + "/links";
        attempt(
                "DELETE /api/v1/views/{id}/links/{token}",
                OWNERS,
                () -> ROOT + "/" + links + "/"
                        + owner.post(links, "").path("token").asText(),
                "");
        attempt("DELETE /api/v1/views/{id}", EDITORS, () -> ROOT + "/views/" + newView.get(), "");
        attempt(
                "DELETE /api/v1/datasets/{id}",
                EDITORS,
                () -> ROOT + "/datasets/" + owner.upload("spare.csv", group.project, Tables.gaussian(3, 50)),
                "");
        attemptPaperRoutes();
        MANUAL_ROUTES.forEach((route, address) -> attempt(route, ANYONE, () -> address, ""));

        assertThat(tried).containsExactlyInAnyOrderElementsOf(DeclaredAddresses.routes());

        tried.remove(LASTING_ADDRESS);
        tried.removeAll(MANUAL_ROUTES.keySet());
        assertThat(describedRoutes()).isEqualTo(tried);
        softly.assertAll();
    }

    private static Set<String> describedRoutes() {
        Set<String> described = new TreeSet<>();
        api(CallerKind.STRANGER)
                .get("openapi.json")
                .path("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .fieldNames()
                        .forEachRemaining(
                                method -> described.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey())));
        return described;
    }

    private static String paperJson() {
        return "{\"version\": 1, \"runs\": {\"shear\": \"" + group.dataset.source() + "\"}}";
    }

    private String newPaper() {
        return api(CallerKind.OWNER)
                .post("papers?name=Letter&project=" + group.project, paperJson())
                .path("id")
                .asText();
    }

    private void attemptPaperRoutes() {
        Api owner = api(CallerKind.OWNER);
        String paper = newPaper();
        String links = "papers/" + paper + "/links";
        String into = "?name=Sent&project=" + group.project;
        call("GET /papers", SIGNED_IN, "", "", "");
        call("POST /papers", EDITORS, "", into, paperJson());
        call("GET /papers/{id}", MEMBERS, paper, "", "");
        call("POST /papers/{id}/versions", EDITORS, paper, "", paperJson());
        call("POST /papers/{id}/rebuild", EDITORS, paper, "", "");
        call("GET /papers/{id}/links", OWNERS, paper, "", "");
        call("POST /papers/{id}/links", OWNERS, paper, "", "");
        String files = ROOT + "/papers/" + paper + "/files/";
        for (String file : List.of("numbers.tex", "paper.json", "paper-with-samples.zip")) {
            attempt("GET /api/v1/papers/{id}/files/{name}", MEMBERS, () -> files + file, "");
        }
        attempt(
                "POST /api/v1/papers/archives",
                EDITORS,
                () -> ROOT + "/papers/archives" + into,
                owner.send("GET", files + "paper.zip", "").bytes());
        attempt(
                "DELETE /api/v1/papers/{id}/links/{token}",
                OWNERS,
                () -> ROOT + "/" + links + "/"
                        + owner.post(links, "").path("token").asText(),
                "");
        attempt("DELETE /api/v1/papers/{id}", EDITORS, () -> ROOT + "/papers/" + newPaper(), "");

        String token = owner.post(links, "").path("token").asText();
        attempt(LASTING_ADDRESS, ANYONE, () -> "/files/" + token + "/numbers.tex", "");
        BiFunction<String, String, Integer> status = (link, file) ->
                owner.send("GET", "/files/" + link + "/" + file, "").status();
        softly.assertThat(status.apply(token, "paper-with-samples.zip")).isEqualTo(403);
        softly.assertThat(status.apply(group.link.token(), "numbers.tex")).isEqualTo(404);
        owner.send("DELETE", ROOT + "/" + links + "/" + token, "");
        softly.assertThat(status.apply(token, "numbers.tex")).isEqualTo(404);
    }

    private void callPythonsRoutes(String dataset) {
        String spec = Api.specOf(dataset);
        String run = "{\"source\": \"library:" + dataset + "\", \"settings\": {\"column[b]\": \"log-posterior\"}}";
        String fitted = "{\"version\": 1, \"datasets\": [" + run + "]}";
        Map<String, String> queries =
                Map.of("density", "?params=a", "pca", "?params=a,b", "band", "?formula=a*z&over=z=0:1");
        ReportTypes.ALL.forEach(report -> call(
                "POST /reports/" + report.name(),
                MEMBERS,
                "",
                queries.getOrDefault(report.name(), ""),
                report.input().takesMany()
                        ? fitted.replace(run, run + "," + run)
                        : report.name().equals("likelihood") ? fitted : spec));
        call("POST /samples", MEMBERS, "", "", spec);
        call("POST /figures/link", MEMBERS, "", "", spec);
        call("GET /datasets", MEMBERS, "", "?key=abc&project=" + group.project, "");
        attempt("GET /api/v1/links/{token}", MEMBERS, () -> ROOT + "/links/" + group.link.token(), "");
        String wheel = api(CallerKind.STRANGER)
                .send("GET", ROOT + "/python/which", "")
                .text()
                .replaceFirst("(?s).*offers (\\S+whl).*", "$1");
        attempt("GET /api/v1/python/{name}", ANYONE, () -> ROOT + "/python/" + wheel, "");
    }

    private void callRevisionRoutes(String view) {
        call("GET /views/{id}/update", MEMBERS, view, "", "");
        call("POST /views/{id}/update", EDITORS, view, "", "");
        String rerun = api(CallerKind.OWNER).upload("rerun.csv", group.project, Tables.gaussian(4, 50));
        call("POST /datasets/{id}/revisions", EDITORS, rerun, "?name=rerun.csv", Tables.gaussian(5, 50));
    }

    @Test
    void healthIsForAnyoneAndMetricsForAdministrators() {
        Map<String, Set<CallerKind>> table = Map.of(
                "",
                ADMINISTRATORS,
                "/health",
                ANYONE,
                "/metrics",
                ADMINISTRATORS,
                "/metrics/isopleth.views",
                ADMINISTRATORS,
                "/prometheus",
                ADMINISTRATORS);
        table.forEach((path, allowed) -> attempt("GET " + path, allowed, () -> "/actuator" + path, ""));
        assertThat(api(CallerKind.ADMINISTRATOR)
                        .send("GET", "/actuator", "")
                        .json()
                        .path("_links")
                        .fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        "self", "health", "health-path", "metrics", "metrics-requiredMetricName", "prometheus");
        softly.assertAll();
    }

    @Test
    void listsHoldNothingOfOtherPeoplesProjects() {
        for (CallerKind who : SIGNED_IN) {
            String lists = "" + api(who).get("projects") + api(who).get("datasets") + api(who).get("views");
            for (String id : List.of(group.project, group.dataset.id(), group.view)) {
                assertThat(lists.contains(id)).as(who.login()).isEqualTo(MEMBERS.contains(who));
            }
        }
    }

    /** Who may open a page. The content is a selector that matches only when the page has opened. */
    private record PageRule(String address, String content, Set<CallerKind> allowed) {}

    @Test
    void eachPageOpensOnlyForItsAllowedCallers() {
        String figure = "iso-figure[state=done] g.panel";
        String paper = newPaper();
        String paperLink = api(CallerKind.OWNER)
                .post("papers/" + paper + "/links", "")
                .path("token")
                .asText();
        List<PageRule> table = List.of(
                new PageRule(SiteAddresses.ofPaper(paper), ".paper-runs", MEMBERS),
                new PageRule(SiteAddresses.ofPaperLink(paperLink), ".paper-runs", ANYONE),
                new PageRule("", "h1:text-is('From chains to a triangle plot')", SIGNED_IN),
                new PageRule("trash", "h1:text-is('Trash')", SIGNED_IN),
                new PageRule("bin", "h1:text-is('Trash')", SIGNED_IN),
                new PageRule("projects", "h1:text-is('Projects')", SIGNED_IN),
                new PageRule("account", "h1:text-is('Account')", SIGNED_IN),
                new PageRule("people", "h1:text-is('People')", ADMINISTRATORS),
                new PageRule("lab", ".lesson-cards", ANYONE),
                new PageRule(SiteAddresses.ofFigure(Tables.figureOf(group.dataset)) + "&lesson=any", figure, MEMBERS),
                new PageRule("sign-in", "h1:text-is('From chains to a triangle plot')", SIGNED_IN),
                new PageRule("join?ticket=" + group.link.token(), "main h1:not(:text-is('Sign in'))", Set.of()),
                new PageRule("explore?view=" + group.view, figure, MEMBERS),
                new PageRule(SiteAddresses.ofFigure(Tables.figureOf(group.dataset)), figure, MEMBERS),
                new PageRule("explore?link=" + group.link.token(), figure, ANYONE),
                new PageRule(
                        SiteAddresses.ofFigure(Tables.figureOf(group.dataset)) + "&link=" + group.link.token(),
                        figure,
                        MEMBERS));
        assertThat(table.stream().map(rule -> rule.address().split("\\?")[0]).distinct())
                .containsExactlyInAnyOrderElementsOf(DeclaredAddresses.pages());
        for (CallerKind who : PAGE_VISITORS) {
            Tab tab = tabOf(who, site + "/" + NO_SUCH_PAGE);
            tab.page.getByText(NO_SUCH_PAGE_TEXT).waitFor();
            for (PageRule rule : table) {
                visit(tab, rule.address());
                Locator content = tab.page.locator(rule.content());
                content.or(tab.alert())
                        .or(tab.page.locator("vaadin-login-form"))
                        .first()
                        .waitFor();
                softly.assertThat(content.count() > 0)
                        .as(rule.address() + " as " + who)
                        .isEqualTo(rule.allowed().contains(who));
            }
            tab.page.context().close();
        }
        softly.assertAll();
    }

    /**
     * Goes to a page by a link, which asks the server as a typed address does but does not load the scripts again. The
     * link is followed from the "no such page" page, so that nothing of the previous page can be taken for this one.
     */
    private static void visit(Tab tab, String address) {
        if (Trials.THOROUGH) {
            tab.open(site + "/" + address);
        } else {
            Locator noSuchPage = tab.page.getByText(NO_SUCH_PAGE_TEXT);
            if (noSuchPage.count() == 0) {
                tab.followLinkTo(site + "/" + NO_SUCH_PAGE);
                noSuchPage.waitFor();
            }
            tab.followLinkTo(site + "/" + address);
            PlaywrightAssertions.assertThat(noSuchPage).hasCount(0);
        }
    }

    @Test
    void aDownloadsAddressIsOfNoUseToAnotherBrowser() {
        Tab viewer =
                tabOf(CallerKind.VIEWER, site + "/explore?view=" + group.view).showsPanels(3);
        String samples = (String) viewer.page.locator("a:text-is('CSV table')").evaluate("link => link.href");
        assertThat(viewer.page.request().get(samples).text().lines()).hasSize(401);
        for (CallerKind who : List.of(CallerKind.STRANGER, CallerKind.GUEST, CallerKind.OUTSIDER)) {
            assertThat(tabOf(who).page.request().get(samples).status()).isIn(403, 404);
        }
    }

    @Test
    void anotherSitesPageIsRefusedAndSoIsAnotherHostNameWithoutAccounts() throws IOException {
        var alone = new Api(server.address(), "");
        assertThat(alone.send("GET", ROOT + "/datasets", "", "Origin", server.address())
                        .status())
                .isEqualTo(200);
        for (Api client : List.of(alone, api(CallerKind.OWNER))) {
            for (String path : List.of(ROOT + "/datasets?name=a.csv", "/login", "/?v-r=uidl")) {
                assertThat(client.send("POST", path, Tables.gaussian(1, 20), "Origin", "http://elsewhere.invalid")
                                .status())
                        .isEqualTo(403);
            }
        }
        assertThat(statusLineFor("localhost:" + server.port())).contains("200");
        assertThat(statusLineFor("localhost.elsewhere.invalid:" + server.port()))
                .contains("403");
    }

    /** The JDK's client does not let its Host header be set. */
    private static String statusLineFor(String host) throws IOException {
        try (var socket = new Socket("127.0.0.1", server.port())) {
            socket.getOutputStream().write(("GET / HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
            return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
        }
    }
}
