package org.isopleth.web.site;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Image;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.SpecFile;
import org.isopleth.web.session.FigureAddress;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Component;
import org.springframework.util.ResourceUtils;

/**
 * The manual's gallery on the home page, where each picture opens as a figure to edit. The hard cases are left out.
 */
@Component
class FigureGallery {
    private static final Pattern PICTURE = Pattern.compile("!\\[([^]]+)]\\((gallery/(?!hard-)[\\w-]+)\\.png\\)");

    private final Supplier<List<Entry>> entries;

    private record Entry(String title, String picture, String href) {}

    FigureGallery(ConfigurableApplicationContext server) {
        entries = WhenReady.make(server, FigureGallery::readEntries);
    }

    private static List<Entry> readEntries() {
        try {
            return entriesAt(new ClassPathResource("manual/docs/use/gallery.md").getURI());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static List<Entry> entriesAt(URI page) throws IOException {
        if ("jar".equals(page.getScheme())) {
            // This opens the jar anew, whether or not the server already has it open by its address.
            var inJar = (JarURLConnection) page.toURL().openConnection();
            try (FileSystem jar = FileSystems.newFileSystem(
                    ResourceUtils.getFile(inJar.getJarFileURL()).toPath())) {
                return entriesOf(jar.getPath(inJar.getEntryName()));
            }
        }
        return entriesOf(Path.of(page));
    }

    private static List<Entry> entriesOf(Path page) throws IOException {
        return PICTURE.matcher(Files.readString(page))
                .results()
                .filter(picture -> Files.exists(page.resolveSibling(picture.group(2) + ".json")))
                .map(picture -> new Entry(
                        picture.group(1),
                        SiteAddresses.HELP + "/use/" + picture.group(2) + ".png",
                        new FigureAddress(SpecFile.read(page.resolveSibling(picture.group(2) + ".json"))).href()))
                .toList();
    }

    Div newCards() {
        Div cards = div("gallery");
        for (Entry entry : entries.get()) {
            Image picture = new Image();
            picture.getElement().setAttribute("loading", "lazy").setAttribute("alt", "");
            picture.setSrc(entry.picture());
            cards.add(new Anchor(entry.href(), picture, span("title", entry.title())));
        }
        return div(
                "section",
                new H2("Gallery"),
                span("help", "Each picture opens as a figure to edit. Drop your own run on it to overlay it."),
                cards);
    }
}
