package org.isopleth.web.site;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.server.streams.DownloadEvent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.lab.Example;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.stereotype.Component;

/**
 * The built-in examples on the home page. Their pictures are drawn as soon as the server is ready, which also warms
 * it up for the first figure.
 */
@Component
class ExampleGallery {
    private final List<Entry> entries;

    private record Entry(String title, String text, FigureSpec spec, Supplier<CompletableFuture<byte[]>> picture) {}

    ExampleGallery(Workspaces workspaces, WorkPool pool, ConfigurableApplicationContext server) {
        Workspace workspace = workspaces.as(Caller.LOCAL);
        FigureSpec cosmology = spec(List.of("omegam", "sigma8", "H0", "mnu", "S8"), Example.COSMOLOGY, Example.CMB);
        FigureSpec orbit = spec(List.of("period", "ecc", "omega", "mass", "planets"), Example.ORBIT);
        entries = List.of(
                new Entry(
                        "Two cosmology runs",
                        "A curved degeneracy, an upper limit on the neutrino mass, and derived parameters.",
                        cosmology,
                        WhenReady.make(
                                server, () -> picture(cosmology, List.of("omegam", "sigma8", "mnu"), workspace, pool))),
                new Entry(
                        "A planet's orbit",
                        "Two modes, a peak at a bound, an angle that wraps round, and a count.",
                        orbit,
                        WhenReady.make(
                                server, () -> picture(orbit, List.of("period", "ecc", "planets"), workspace, pool))));
    }

    private static FigureSpec spec(List<String> parameters, Example... examples) {
        return FigureSpec.of(Arrays.stream(examples).map(Example::source).toList())
                .withParameters(parameters);
    }

    private CompletableFuture<byte[]> picture(
            FigureSpec spec, List<String> parameters, Workspace workspace, WorkPool pool) {
        FigureTasks work = new FigureTasks(workspace, spec.withParameters(parameters), pool.newJob(this));
        return work.open().thenCompose(open -> work.export(open, ImageFormat.SVG));
    }

    Div newCards() {
        Div cards = div("examples");
        for (Entry entry : entries) {
            Image picture = new Image(
                    (DownloadEvent event) -> {
                        event.setContentType(ImageFormat.SVG.mediaType());
                        event.getOutputStream().write(entry.picture().get().join());
                    },
                    "");
            cards.add(new Anchor(
                    new FigureAddress(entry.spec()).href(),
                    picture,
                    div("example-text", span("title", entry.title()), span("help", entry.text()))));
        }
        Div questions = div(
                "example-questions",
                span("help", "Or ask:"),
                new Anchor(
                        new FigureAddress(spec(List.of("omegam", "sigma8", "mnu"), Example.TUTORIAL)).href(),
                        "Does this run need a burn-in?"),
                question("Which of two models wins?", List.of("omegam", "H0", "w"), Example.LCDM, Example.WCDM),
                question("Do two data sets agree?", List.of("omegam", "sigma8"), Example.COSMOLOGY, Example.CMB),
                question("Can a nested run be trusted?", List.of(), Example.NESTED));
        return div("section", new H2("Try an example"), cards, questions);
    }

    /** Returns a link to the Compare tab. */
    private static Anchor question(String words, List<String> parameters, Example... examples) {
        return new Anchor(
                new FigureAddress(spec(parameters, examples))
                        .with(FigureAddress.Field.TAB, List.of("compare"))
                        .href(),
                words);
    }
}
