package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.server.streams.DownloadEvent;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.paper.Paper;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.paper.adding.BuildDialog;
import org.isopleth.web.paper.adding.BuildProgress;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.model.Download;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;

/** What the parts of a paper's page do: start builds, and hand out its files. */
record PaperActions(PageContext context, AnalysisSession session, BuildProgress progress, Consumer<ViewVersion> built) {

    Executor executor() {
        return session.background(context.workspace());
    }

    /** Returns the build that applies a change to the paper's latest version. */
    BuildDialog.Build changing(OpenPaper open, String note, UnaryOperator<Paper> change) {
        return steps -> context.workspace()
                .papers()
                .change(open.id(), UserText.note(note), last -> change.apply(last.paper()), steps);
    }

    /** Starts a build that needs no dialog, unless one is running. */
    void start(BuildDialog.Build build) {
        if (!progress.isRunning()) {
            progress.run(executor(), () -> build, isIdle -> {}, built);
        }
    }

    Dialog ask(String title, String verb, Supplier<BuildDialog.Build> prepare, Component... fields) {
        return new BuildDialog(title, verb, this::executor, prepare, built).open(fields);
    }

    Anchor download(OpenPaper open, String file, String words) {
        Anchor link = new Anchor(
                (DownloadEvent event) -> send(
                        event,
                        () -> context.workspace()
                                .paperFiles()
                                .download(open.id(), open.version().number(), file)),
                words);
        link.setAriaLabel("Download " + file);
        return link;
    }

    Image preview(OpenPaper open, String file) {
        Image image = new Image(
                (DownloadEvent event) -> send(
                        event,
                        () -> Download.of(
                                "",
                                ImageFormat.PNG.mediaType(),
                                context.workspace()
                                        .paperFiles()
                                        .preview(open.id(), open.version().number(), file))),
                "The figure " + file);
        image.getElement().setAttribute("loading", "lazy");
        return image;
    }

    /** Rights are checked when the browser asks, which may be long after the page was made. */
    private static void send(DownloadEvent event, Supplier<Download> source) throws IOException {
        Download file;
        try {
            file = source.get();
        } catch (BadInputException refusal) {
            UiUpdates.apply(event.getUI(), () -> Forms.notice(String.valueOf(refusal.getMessage())));
            event.getResponse().setStatus(HttpServletResponse.SC_NOT_FOUND);
            return;
        }
        if (!file.name().isEmpty()) {
            event.setFileName(file.name());
        }
        event.setContentType(file.mediaType());
        file.content().writeTo(event.getOutputStream());
    }

    /** Opens one of the paper's figures in the Explorer. */
    void explore(OpenPaper open, String file, FigureSpec spec) {
        FigureAddress address = new FigureAddress(spec)
                .with(FigureAddress.Field.PAPER, List.of(open.id()))
                .with(FigureAddress.Field.FILE, List.of(file))
                .with(
                        FigureAddress.Field.LINK,
                        Stream.of(context.caller().link())
                                .filter(token -> !token.isEmpty())
                                .toList());
        UI.getCurrent().navigate(FigureAddress.ROUTE, address.query());
    }
}
