package org.isopleth.web.manual;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.ext.heading.anchor.HeadingAnchorExtension;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/** Turns a Markdown file into a page, as GitHub would show it. HTML in the Markdown is shown as text. */
final class MarkdownRenderer {
    private static final List<Extension> EXTENSIONS =
            List.of(TablesExtension.create(), HeadingAnchorExtension.create());
    private static final Parser PARSER = Parser.builder().extensions(EXTENSIONS).build();
    private static final HtmlRenderer HTML = HtmlRenderer.builder()
            .extensions(EXTENSIONS)
            .escapeHtml(true)
            .sanitizeUrls(true)
            .attributeProviderFactory(context -> MarkdownRenderer::keepCaption)
            .build();

    private static final Pattern CAPTION = Pattern.compile("title=\"([^\"]+)\"");
    private static final String HEADINGS = "h1, h2, h3, h4, h5, h6";

    /** A cell with more letters keeps a readable width on a phone, and its table scrolls. */
    private static final int LONG_CELL = 50;

    private static final int SHORT_CODE = 24;
    private static final int MAX_PICTURE_HEIGHT = 560;
    private static final int PNG_SIZE_OFFSET = 16;

    private final String root;

    /** Takes what goes before each address, such as {@code /isopleth/help/}. */
    MarkdownRenderer(String root) {
        this.root = root;
    }

    /** Returns the plain HTML of some Markdown, with its links as they were written. */
    static Element parse(String markdown) {
        Document document = Jsoup.parseBodyFragment(HTML.render(PARSER.parse(markdown)));
        document.outputSettings().prettyPrint(false);
        return document.body();
    }

    static boolean isExternal(String link) {
        return link.matches("\\w+:.*");
    }

    private static void keepCaption(Node node, String tag, Map<String, String> attributes) {
        if (node instanceof FencedCodeBlock block && tag.equals("pre")) {
            Matcher caption = CAPTION.matcher(Objects.requireNonNullElse(block.getInfo(), ""));
            if (caption.find()) {
                attributes.put("title", caption.group(1));
            }
        }
    }

    ManualPage render(String path, String markdown) {
        Element body = parse(markdown);
        List<ManualPage.Section> sections = sectionsOf(body);
        body.select("a[href]").forEach(link -> redirect(link.removeAttr("rel"), path));
        body.select("img").forEach(picture -> place(picture, path));
        body.select("pre").forEach(MarkdownRenderer::frame);
        body.select("td").stream()
                .filter(cell -> cell.text().length() > LONG_CELL)
                .forEach(cell -> cell.addClass("prose"));
        body.select(":not(pre) > code").stream()
                .filter(code -> code.text().length() <= SHORT_CODE)
                .forEach(code -> code.addClass("unbroken"));
        body.select("table").wrap("<div class='table' tabindex='0'></div>");
        for (Element heading : body.select("h2, h3, h4")) {
            heading.appendElement("a")
                    .addClass("anchor")
                    .attr("href", "#" + heading.id())
                    .attr("title", "Link to this section");
        }
        return new ManualPage(ManualFiles.addressOf(path), body.html(), sections);
    }

    private static List<ManualPage.Section> sectionsOf(Element body) {
        List<ManualPage.Section> sections = new ArrayList<>();
        for (Element heading : body.select(HEADINGS)) {
            var blocks = new Elements(heading.nextElementSiblings().stream()
                    .takeWhile(next -> !next.is(HEADINGS))
                    .toList());
            String text = blocks.stream().map(MarkdownRenderer::textOf).collect(Collectors.joining(" "));
            sections.add(new ManualPage.Section(
                    heading.tagName().charAt(1) - '0',
                    heading.text(),
                    heading.id(),
                    text,
                    blocks.select("td:first-child").eachText()));
        }
        return List.copyOf(sections);
    }

    private static String textOf(Element block) {
        return block.is("table") ? String.join(" · ", block.select("th, td").eachText()) : block.text();
    }

    private void redirect(Element link, String page) {
        String[] parts = link.attr("href").split("#", 2);
        if (!parts[0].isEmpty() && !isExternal(parts[0])) {
            link.attr(
                    "href",
                    root
                            + ManualFiles.addressOf(ManualFiles.resolve(page, parts[0]))
                            + (parts.length > 1 ? "#" + parts[1] : ""));
        }
    }

    /** Gives a picture its size in advance, so that the section that a link leads to stays in place while it loads. */
    private void place(Element picture, String page) {
        String path = ManualFiles.resolve(page, picture.attr("src"));
        String address = root + ManualFiles.addressOf(path);
        picture.attr("src", address).attr("loading", "lazy");
        if (path.endsWith(".png")
                && ManualFiles.pathOf(ManualFiles.addressOf(path)).isPresent()) {
            ByteBuffer size = ByteBuffer.wrap(ManualFiles.read(path)).position(PNG_SIZE_OFFSET);
            int width = size.getInt();
            int height = size.getInt();
            int shownHeight = Math.min(height, MAX_PICTURE_HEIGHT);
            picture.attr("width", String.valueOf(width * shownHeight / height))
                    .attr("height", String.valueOf(shownHeight));
        }
        if (picture.closest("a") == null) {
            Element link = new Element("a").attr("href", address).attr("title", "Open the picture at its full size");
            picture.replaceWith(link);
            link.appendChild(picture);
        }
    }

    private static void frame(Element code) {
        Element figure = new Element("figure").addClass("code");
        code.replaceWith(figure);
        if (code.hasAttr("title")) {
            figure.appendElement("figcaption").text(code.attr("title"));
        }
        figure.appendChild(code.removeAttr("title").attr("tabindex", "0"));
    }
}
