package org.isopleth.web;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.server.streams.DownloadEvent;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.isopleth.figure.DatasetSpec;
import org.isopleth.figure.FigureSpec;
import org.isopleth.figure.ImageFormat;
import org.isopleth.figure.SpecJson;
import org.isopleth.library.Library;
import org.isopleth.library.StoredDataset;

/** Links to the figure on show as files. */
final class Downloads {
    private Downloads() {}

    static Div of(Library library, Supplier<FigureSpec> shown, Executor tasks) {
        Div links = Elements.div("downloads", Elements.span("help", "Download"));
        for (ImageFormat format : ImageFormat.values()) {
            Supplier<byte[]> content = () ->
                    new FigureWork(library, shown.get(), tasks).export(format).join();
            links.add(link(format.name(), "triangle." + format.extension(), format.mediaType(), content));
        }
        Anchor spec = link(
                "Spec",
                "triangle.json",
                "application/json",
                () -> SpecJson.write(portable(shown.get(), library), true).getBytes(StandardCharsets.UTF_8));
        spec.setTitle("This figure's description, for isopleth plot --spec");
        links.add(spec);
        return links;
    }

    /** Names each stored run by its root, so that the spec works beside the chains; unless two have the same root. */
    private static FigureSpec portable(FigureSpec spec, Library library) {
        List<DatasetSpec> named = spec.datasets().stream()
                .map(run -> library.find(run.source())
                        .map(StoredDataset::root)
                        .map(run::withSource)
                        .orElse(run))
                .toList();
        return countSources(named) == countSources(spec.datasets()) ? spec.withDatasets(named) : spec;
    }

    private static long countSources(List<DatasetSpec> runs) {
        return runs.stream().map(DatasetSpec::source).distinct().count();
    }

    private static Anchor link(String text, String fileName, String mediaType, Supplier<byte[]> content) {
        return new Anchor((DownloadEvent event) -> send(event, fileName, mediaType, content.get()), text);
    }

    private static void send(DownloadEvent event, String fileName, String mediaType, byte[] bytes) throws IOException {
        event.setFileName(fileName);
        event.setContentType(mediaType);
        event.setContentLength(bytes.length);
        event.getResponse().setNoCacheHeaders(); // The address stays the same while the figure changes.
        event.getOutputStream().write(bytes);
    }
}
