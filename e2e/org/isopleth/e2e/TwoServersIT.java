package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Group;
import org.isopleth.workspace.Tables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs two servers on one PostgreSQL and one data folder, behind a relay with sticky sessions, and kills the first. */
class TwoServersIT extends BrowserCase {
    private static final String TABLE = Tables.gaussian(1, 2000);

    private final List<Jar.Server> servers = new CopyOnWriteArrayList<>();
    private final List<Integer> ports = new ArrayList<>();
    private Group group;
    private String site;

    @AfterEach
    void stopServers() throws Exception {
        for (Jar.Server running : servers) {
            running.kill();
            assertNoExceptionsInLog(running);
        }
    }

    @Test
    void changesCrossServersAndTheUsersOfAKilledOneCarryOn() throws Exception {
        DatabaseEngine.requirePostgres();
        group = new Group(DatabaseEngine.POSTGRESQL.settings(files.resolve("data")));
        String ownerToken = group.as(CallerKind.OWNER).ownAccount().newToken("Tests");
        String outsiderToken = group.as(CallerKind.OUTSIDER).ownAccount().newToken("Tests");
        group.as(CallerKind.ADMINISTRATOR)
                .administration()
                .setQuota(group.id(CallerKind.OUTSIDER), TABLE.length() * 3L / 2);
        String revoked = group.as(CallerKind.OWNER)
                .shareLinks()
                .create(group.view, 1, true, false)
                .token();
        group.close();
        try (var first = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
                var second = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            ports.addAll(List.of(first.getLocalPort(), second.getLocalPort()));
        }
        try (var proxy = new Relay(ports.get(0), ports.get(1))) {
            site = proxy.address();
            servers.addAll(onBothAtOnce(this::serve));

            Tab colleague = signedIn(1, CallerKind.VIEWER).open(site + "/");
            assertThat(colleague.runRows("shear")).isVisible();
            api(0, ownerToken).upload("arrival.csv", group.project, TABLE);
            assertThat(colleague.runRows("arrival")).isVisible();

            Tab lead = signedIn(0, CallerKind.OWNER)
                    .open(site + "/explore?view=" + group.view)
                    .showsPanels(3);
            colleague.open(site + "/explore?view=" + group.view).showsPanels(3);
            commentAndPresent(lead, colleague);

            Tab guest = tabOn(1).open(site + "/explore?link=" + revoked).showsPanels(3);
            api(0, ownerToken).send("DELETE", "/api/v1/views/" + group.view + "/links/" + revoked, "");
            assertThat(guest.page.locator(".ended .alert")).containsText("revoked");
            guest.page.close();

            Assertions.assertThat(onBothAtOnce(index -> api(index, outsiderToken)
                            .send("POST", "/api/v1/datasets?name=big.csv", TABLE)
                            .status()))
                    .containsExactlyInAnyOrder(201, 413);

            Tab visitor =
                    tabOn(0).open(site + "/explore?link=" + group.link.token()).showsPanels(3);
            String figure = lead.figureMarkup();
            List<Tab> moved = List.of(lead, visitor);
            moved.forEach(tab -> tab.page.evaluate("document.body.classList.add('of-first-server')"));
            saveOnBothAndKillTheFirst(ownerToken);

            moved.forEach(tab -> assertThat(tab.page.locator("body:not(.of-first-server) .view-bar"))
                    .containsText("Figure 3"));
            visitor.showsPanels(3);
            Assertions.assertThat(lead.showsPanels(3).figureMarkup()).isEqualTo(figure);
            assertThat(colleague.page.locator(".company"))
                    .hasText("Also here: " + CallerKind.OWNER.title() + ", 1 guest");
            assertThat(colleague.page.locator(".talk")).hasCount(0);
            assertSigningOutEndsTheCookies(lead);
        }
    }

    private Jar.Server serve(int index) {
        try {
            return new Jar(files.resolve("server" + index))
                    .withStorage(group.settings)
                    .startingLazily()
                    .serve("--port", "" + ports.get(index), "--url", site);
        } catch (IOException | InterruptedException fault) {
            throw new IllegalStateException(fault);
        }
    }

    private static <T> List<T> onBothAtOnce(IntFunction<T> work) {
        List<CompletableFuture<T>> both = Stream.of(0, 1)
                .map(index -> CompletableFuture.supplyAsync(() -> work.apply(index), task -> new Thread(task).start()))
                .toList();
        return both.stream().map(CompletableFuture::join).toList();
    }

    private Api api(int index, String token) {
        return new Api("http://127.0.0.1:" + ports.get(index), token);
    }

    private Tab tabOn(int index) {
        BrowserContext session = newSession();
        session.addCookies(List.of(new Cookie(Relay.ROUTE, "" + index).setUrl(site)));
        return new Tab(session, List.of(site), browserErrors);
    }

    /** Signs in directly, since Playwright's own requests share connections, which the relay would take for one browser's. */
    private Tab signedIn(int index, CallerKind who) {
        Tab tab = tabOn(index);
        tab.page
                .request()
                .post(
                        api(index, "").server() + "/login",
                        RequestOptions.create()
                                .setForm(FormData.create()
                                        .set("username", who.login())
                                        .set("password", Group.PASSWORD)));
        return tab;
    }

    private static void commentAndPresent(Tab lead, Tab colleague) {
        assertThat(lead.page.locator(".company")).containsText(CallerKind.VIEWER.title());
        colleague.click("Comments");
        lead.click("Comments");
        lead.page.locator(".comments textarea:visible").fill("From the other server");
        lead.click("Post");
        assertThat(colleague.page.locator(".comment")).containsText("From the other server");

        lead.click("Present");
        colleague.click("Follow");
        lead.set(lead.field("Burn-in"), "25%");
        assertThat(colleague.facts()).containsText("300 rows");
        lead.showsPanels(3);
    }

    /** Both servers store uploads and versions of one view without a pause, and the second goes on after the kill. */
    private void saveOnBothAndKillTheFirst(String token) throws Exception {
        Api first = api(0, token);
        Api second = api(1, token);
        String view = second.post("views?name=Contested&note=0", Api.specOf(group.dataset.id()))
                .path("view")
                .asText();
        Map<String, Api> confirmed = new ConcurrentHashMap<>();
        Consumer<Api> store = api -> {
            String dataset = api.upload("busy.csv", "", TABLE);
            api.post("views/" + view + "/versions?note=" + dataset, Api.specOf(dataset));
            confirmed.put(dataset, api);
        };
        var untilKilled = CompletableFuture.runAsync(
                () -> {
                    while (true) {
                        store.accept(first);
                    }
                },
                task -> new Thread(task).start());
        while (!untilKilled.isDone() && Collections.frequency(confirmed.values(), first) < 5) {
            store.accept(second);
        }
        Assertions.assertThat(untilKilled).isNotDone();
        servers.get(0).kill();
        store.accept(second);
        Assertions.assertThatThrownBy(untilKilled::join).hasCauseInstanceOf(UncheckedIOException.class);

        JsonNode versions = second.get("views/" + view + "/versions").path("versions");
        Assertions.assertThat(versions.findValuesAsText("note")).containsAll(confirmed.keySet());
        Assertions.assertThat(versions.path(0).path("version").asInt()).isEqualTo(versions.size());
        for (String dataset : confirmed.keySet()) {
            Assertions.assertThat(second.get("datasets/" + dataset + "/stats?params=a")
                            .path("rows")
                            .asInt())
                    .isEqualTo(2000);
        }
    }

    private void assertSigningOutEndsTheCookies(Tab tab) {
        List<Cookie> whileSignedIn = tab.page.context().cookies();
        tab.open(site + "/").click("Sign out");
        assertThat(tab.field("Login")).isVisible();
        tab.page.context().addCookies(whileSignedIn);
        assertThat(tab.open(site + "/").field("Login")).isVisible();
    }
}
