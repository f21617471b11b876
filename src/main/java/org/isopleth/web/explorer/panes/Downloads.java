package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.server.streams.DownloadEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import org.apache.catalina.connector.ClientAbortException;
import org.isopleth.core.BadInputException;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.report.table.TableFormat;
import org.isopleth.samples.Run;
import org.isopleth.service.ClientConnection;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;

/** Makes the links that download the current figure, table or samples. */
public final class Downloads {
    private static final int REFUSED = 422;

    private Downloads() {}

    /** The files in which samples can be downloaded. */
    private enum SampleFile {
        GETDIST("GetDist files", ".zip", "application/zip"),
        CSV("CSV table", ".csv", "text/csv"),
        COMPANION("CSV's companion", CsvWriter.COMPANION_ENDING, "application/json");

        private final String title;
        private final String ending;
        private final String mediaType;

        SampleFile(String title, String ending, String mediaType) {
            this.title = title;
            this.ending = ending;
            this.mediaType = mediaType;
        }
    }

    private interface Content {
        CompletableFuture<byte[]> of(FigureTasks work, OpenedSpec open, FigureAddress address);
    }

    public static Div ofFigure(ExplorerNavigator navigator) {
        Div links = bar();
        for (ImageFormat format : ImageFormat.values()) {
            links.add(link(
                    navigator,
                    format.name(),
                    "figure." + format.extension(),
                    format.mediaType(),
                    (work, open, address) -> work.export(open, format)));
        }
        Anchor data = link(
                navigator,
                "CSV",
                "figure.csv",
                "text/csv",
                (work, open, address) -> work.layOut(open).thenApply(figure -> bytes(figure.csv())));
        data.setTitle("The points of the curves and contours");
        Anchor spec = link(
                navigator,
                "Spec",
                "figure.json",
                "application/json",
                (work, open, address) ->
                        CompletableFuture.completedFuture(bytes(SpecJson.write(work.portable(open), true))));
        spec.setTitle("This figure's description, for isopleth plot --spec");
        links.add(data, spec);
        return links;
    }

    static Div ofTable(ExplorerNavigator navigator) {
        Div links = bar();
        for (TableFormat format : TableFormat.values()) {
            links.add(link(
                    navigator,
                    format.title(),
                    "limits." + format.extension(),
                    format.mediaType(),
                    (work, open, address) -> work.tabulate(open).thenApply(table -> bytes(format.write(table)))));
        }
        return links;
    }

    /** Returns the links to a run's samples. They are streamed, since a run can be gigabytes of text. */
    public static Div ofSamples(ExplorerNavigator navigator, int dataset) {
        Div links = Elements.div("downloads");
        Arrays.stream(SampleFile.values()).forEach(file -> links.add(samples(navigator, dataset, file)));
        return links;
    }

    private static Anchor samples(ExplorerNavigator navigator, int dataset, SampleFile file) {
        return new Anchor(
                (DownloadEvent event) -> {
                    event.getResponse().setNoCacheHeaders();
                    try {
                        FigureTasks work = navigator.background();
                        Run run = await(event, work, work.exported(dataset));
                        String root = TextOutput.safeName(run.name());
                        event.setFileName(root + file.ending);
                        event.setContentType(file.mediaType);
                        List<String> renamed = new ArrayList<>();
                        switch (file) {
                            case GETDIST ->
                                TextOutput.zip(GetDistWriter.files(run, root, renamed::add), event.getOutputStream());
                            case CSV -> CsvWriter.file(run, root, renamed::add).writeTo(event.getOutputStream());
                            case COMPANION -> CsvWriter.companion(run, root).writeTo(event.getOutputStream());
                        }
                        if (!renamed.isEmpty()) {
                            navigator.report(new BadInputException(String.join("\n", renamed)));
                        }
                    } catch (CompletionException failure) {
                        navigator.report(failure);
                        event.getResponse().setStatus(REFUSED);
                    }
                },
                file.title);
    }

    public static Div bar(Anchor... links) {
        Div bar = Elements.div("downloads", Elements.span("help", "Download"));
        bar.add(links);
        return bar;
    }

    public static Anchor text(
            ExplorerNavigator navigator,
            String title,
            String fileName,
            String mediaType,
            BiFunction<OpenedSpec, FigureAddress, String> text) {
        return link(
                navigator,
                title,
                fileName,
                mediaType,
                (work, open, address) -> CompletableFuture.completedFuture(bytes(text.apply(open, address))));
    }

    /** Returns a link that downloads a drawing as a PDF. */
    public static Anchor drawing(
            ExplorerNavigator navigator, String name, BiFunction<OpenedSpec, FigureAddress, Drawing> drawing) {
        ImageFormat format = ImageFormat.PDF;
        return link(
                navigator,
                format.name(),
                name + "." + format.extension(),
                format.mediaType(),
                (work, open, address) ->
                        CompletableFuture.completedFuture(format.render(drawing.apply(open, address))));
    }

    /** Waits for a download's content. If the browser cancels the download, the work is cancelled too. */
    private static <T> T await(DownloadEvent event, FigureTasks work, CompletableFuture<T> content) throws IOException {
        try {
            return ClientConnection.of(event.getRequest().getAttribute(ClientConnection.ATTRIBUTE))
                    .await(content, work::cancel);
        } catch (CancellationException gone) {
            throw new ClientAbortException(gone);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static Anchor link(
            ExplorerNavigator navigator, String title, String fileName, String mediaType, Content content) {
        return new Anchor(
                (DownloadEvent event) -> {
                    FigureAddress address = navigator.address();
                    FigureTasks work = navigator.background();
                    event.getResponse().setNoCacheHeaders(); // The link stays the same while the figure changes.
                    try {
                        byte[] bytes =
                                await(event, work, work.open().thenCompose(open -> content.of(work, open, address)));
                        event.setFileName(fileName);
                        event.setContentType(mediaType);
                        event.setContentLength(bytes.length);
                        event.getOutputStream().write(bytes);
                    } catch (CompletionException failure) {
                        navigator.report(failure);
                        event.getResponse().setStatus(REFUSED);
                    }
                },
                title);
    }
}
