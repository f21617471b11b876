package org.isopleth.web.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jsoup.nodes.Element;

/** The manual's contents, as its front page lists them. A page is rendered when it is first asked for. */
final class Manual {
    private final MarkdownRenderer renderer;
    private final List<Entry> contents = new ArrayList<>();
    private final Map<String, ManualPage> rendered = new ConcurrentHashMap<>();

    /** A row of a table on the front page, with the heading above that table. */
    record Entry(String group, String title, String path) {
        String address() {
            return ManualFiles.addressOf(path);
        }
    }

    Manual(String root) {
        renderer = new MarkdownRenderer(root);
        String group = "";
        for (Element each : MarkdownRenderer.parse(ManualFiles.text(ManualFiles.INDEX))
                .select("h2, td:first-child > a[href$=.md]")) {
            if (each.is("h2")) {
                group = each.text();
            } else if (!group.isEmpty()) {
                contents.add(new Entry(group, each.text(), ManualFiles.resolve(ManualFiles.INDEX, each.attr("href"))));
            }
        }
        contents.removeIf(entry -> ManualFiles.pathOf(entry.address()).isEmpty());
    }

    List<Entry> contents() {
        return List.copyOf(contents);
    }

    ManualPage page(String path) {
        return rendered.computeIfAbsent(path, unused -> renderer.render(path, ManualFiles.text(path)));
    }
}
