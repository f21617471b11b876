package org.isopleth.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.isopleth.workspace.CallerKind;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Tests the Python package as its wheel installs it. */
class PythonIT extends GroupBrowserCase {
    private static Python python;

    @BeforeAll
    static void install() throws Exception {
        python = Python.withWheel(shared.resolve("python"));
    }

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void thePackagesOwnTestsPass() throws Exception {
        String access = String.join(" ", site, token(CallerKind.OWNER), token(CallerKind.VIEWER));

        String printed = python.run(
                Map.of("ISOPLETH_TEST_GROUP", access),
                "-m",
                "pytest",
                Path.of("src/test/python/package").toAbsolutePath().toString());

        System.out.println(printed); // This names any test that was skipped.
        assertThat(printed).containsPattern("\\d+ passed");
    }

    @Test
    void aFigureThatIsStyledInTheBrowserComesBackByItsLink() throws Exception {
        Process notebook = python.command("-u", "-c", """
                import isopleth, numpy
                run = isopleth.run(numpy.random.default_rng(1).normal(size=(2000, 2)), ["a", "b"])
                print(isopleth.server().url)
                print(isopleth.triangle(run).url)
                for _ in range(2):
                    figure = isopleth.view(input())
                    print(type(figure).__name__, figure.spec["datasets"][0]["label"])
                """)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader printed = notebook.inputReader();
                var typed = new PrintWriter(notebook.outputWriter(), true)) {
            String home = printed.readLine() + "/";
            Tab tab = new Tab(newSession(), List.of(home), browserErrors)
                    .open(printed.readLine())
                    .showsPanels(3);
            tab.set(tab.field("Legend label"), "Styled");
            typed.println(tab.page.url());
            assertThat(printed.readLine()).isEqualTo("Figure Styled");

            tab.click("Save");
            tab.page
                    .getByText("deletes its runs, views and papers when Python ends")
                    .waitFor();
            tab.field("Name").fill("Kept");
            tab.confirm("Save");
            tab.page.waitForURL(address -> address.contains("view="));
            String saved = tab.page.url();
            tab.open(home).page.getByText("Kept").waitFor();
            tab.open(home + "help/use/python")
                    .page
                    .getByText("The private server")
                    .first()
                    .waitFor();
            tab.page.close();
            typed.println(saved);
            assertThat(printed.readLine()).isEqualTo("View Styled");
        } finally {
            notebook.destroyForcibly();
        }
    }

    @Test
    void theAccountPageHasTheLinesToPaste() {
        Tab tab = tabOf(CallerKind.VIEWER, site + "/account");

        // A visit to another server of the same host does not sign the user out.
        tab.page.context().request().get(server.address());
        assertThat(tab.page.context().cookies())
                .extracting(cookie -> cookie.name)
                .filteredOn(name -> !name.endsWith("_SIGN_IN"))
                .hasSize(2)
                .doesNotHaveDuplicates();
        assertThat(tab.field("Connect").inputValue()).endsWith("isopleth.connect(\"" + site + "\")");
        String wheel = tab.field("Install").inputValue().replace("pip install " + site, "");
        assertThat(api(CallerKind.STRANGER).send("GET", wheel, "").text())
                .startsWith("PK")
                .contains("isopleth/__init__.py");
    }
}
