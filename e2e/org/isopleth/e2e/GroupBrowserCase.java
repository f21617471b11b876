package org.isopleth.e2e;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.workspace.CallerKind;
import org.isopleth.workspace.DatabaseEngine;
import org.isopleth.workspace.Group;
import org.isopleth.workspace.Tables;
import org.isopleth.workspace.Workspace;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/**
 * The base of the browser tests that need accounts. They share a second server, which has single sign-on, runs under a
 * sub-path, and uses PostgreSQL if there is one.
 */
abstract class GroupBrowserCase extends BrowserCase {
    /** The group's storage is closed, since the server uses its folder. Tests may read only its ids. */
    static Group group;

    /** The id of a view with 60 comments. */
    static String discussedView;

    /** The id of a view of the editor's that was saved before estimates were repaired. */
    static String viewFromBeforeRepairs;

    static MockIdentityProvider provider;
    static Path chains;
    static String site;
    private static Jar.Server groupServer;
    private static final Map<CallerKind, String> TOKENS = new EnumMap<>(CallerKind.class);

    @BeforeAll
    static void startGroup() throws Exception {
        if (groupServer != null) {
            return;
        }
        group = new Group(Collections.max(DatabaseEngine.available()).settings(shared.resolve("group-data")));
        CallerKind.SIGNED_IN.forEach(
                who -> TOKENS.put(who, group.as(who).ownAccount().newToken("Tests")));
        TOKENS.put(CallerKind.GUEST, group.link.token());
        TOKENS.put(CallerKind.STRANGER, "");
        Workspace owner = group.as(CallerKind.OWNER);
        discussedView = owner.views()
                .create(group.project, "Discussed", "", Tables.figureOf(group.dataset))
                .viewId();
        IntStream.range(0, 60).forEach(k -> owner.comments().add(discussedView, 1, List.of(), "Remark " + k));
        viewFromBeforeRepairs = group.saveWithFirstMethod(CallerKind.EDITOR, Fixtures.hardShapes());
        group.close();
        provider = new MockIdentityProvider();
        chains = Files.createDirectories(shared.resolve("running"));
        int port;
        try (var probe = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        site = "http://127.0.0.1:" + port + "/isopleth";
        groupServer = new Jar(shared.resolve("group"))
                .withStorage(group.settings)
                .with("ISOPLETH_OIDC_ISSUER", provider.issuer)
                .with("ISOPLETH_OIDC_CLIENT_ID", MockIdentityProvider.CLIENT)
                .with("ISOPLETH_OIDC_CLIENT_SECRET", MockIdentityProvider.SECRET)
                .with("ISOPLETH_OIDC_NAME", "the institute")
                .serve("--port", "" + port, "--url", site, "--chains", chains.toString());
    }

    @AfterEach
    void assertNoErrorsInTheGroupServer() throws IOException {
        assertNoExceptionsInLog(groupServer);
    }

    static String token(CallerKind who) {
        return TOKENS.get(who);
    }

    static Api api(CallerKind who) {
        return new Api(site, token(who));
    }

    /** Opens the home page in a new session of that caller. */
    Tab tabOf(CallerKind who) {
        return tabOf(who, site + "/");
    }

    /** Opens that address in a new session of that caller. */
    Tab tabOf(CallerKind who, String address) {
        return blankTabOf(who).open(address);
    }

    /** Starts a session, signed in if the caller has an account. A guest's tab is not blank: it shows the shared link. */
    Tab blankTabOf(CallerKind who) {
        BrowserContext session = newSession();
        if (CallerKind.SIGNED_IN.contains(who)) {
            session.request()
                    .post(
                            site + "/login",
                            RequestOptions.create()
                                    .setForm(FormData.create()
                                            .set("username", who.login())
                                            .set("password", Group.PASSWORD)));
        }
        var tab = new Tab(session, List.of(site + "/", provider.issuer), browserErrors);
        return who == CallerKind.GUEST
                ? tab.open(site + "/explore?link=" + group.link.token()).showsPanels(3)
                : tab;
    }

    /** Makes an invitation on the People page, to a project if one is named, and returns its link. */
    static String invite(Tab administrator, String... project) {
        administrator.byRole(AriaRole.LINK, "People").click();
        administrator.click("Invite someone");
        Stream.of(project).forEach(name -> administrator.select("Project to join", name));
        administrator.click("Make the link");
        String link = administrator.field("Invitation link").inputValue();
        administrator.confirm("Done");
        return link;
    }
}
