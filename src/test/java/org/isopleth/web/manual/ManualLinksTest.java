package org.isopleth.web.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.parser.Parser;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

/** Follows every link, anchor and picture of the README and the manual, in the repository and in the product. */
class ManualLinksTest {
    private static final String ROOT = "/sub/help/";
    private static final Manual MANUAL = new Manual(ROOT);

    private final Map<String, List<String>> anchors = new HashMap<>();

    private static List<String> filesOfDocs() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.toString().replace('\\', '/'))
                    .toList();
        }
    }

    private static List<String> pages() throws IOException {
        return Stream.concat(Stream.of("README.md"), filesOfDocs().stream().filter(ManualFiles::isPage))
                .toList();
    }

    private static Element inRepository(String page) throws IOException {
        return MarkdownRenderer.parse(Files.readString(Path.of(page)));
    }

    private static List<String> linksOf(Element page) {
        return Stream.of("href", "src")
                .flatMap(attribute -> page.select("[" + attribute + "]").eachAttr(attribute).stream())
                .filter(link -> !MarkdownRenderer.isExternal(link))
                .toList();
    }

    @Test
    void eachLinkLeadsSomewhereInTheRepository() throws IOException {
        List<String> dead = new ArrayList<>();
        for (String page : pages()) {
            for (String link : linksOf(inRepository(page))) {
                String[] parts = link.split("#", 2);
                Path file = parts[0].isEmpty() ? Path.of(page) : Path.of(page).resolveSibling(parts[0]);
                if (!Files.exists(file)
                        || (parts.length > 1 && inRepository(file.toString()).getElementById(parts[1]) == null)) {
                    dead.add(page + " → " + link);
                }
            }
        }
        assertThat(pages()).hasSizeGreaterThan(30);
        assertThat(dead).isEmpty();
    }

    @Test
    void eachLinkLeadsSomewhereInTheProduct() throws IOException {
        var layout = new ManualLayout(ROOT, MANUAL.contents());
        List<String> dead = new ArrayList<>();
        for (String path : pages()) {
            ManualPage page = MANUAL.page(path);
            Element shown = Jsoup.parse(layout.page(page));
            shown.select(".brand, .skip, link[rel=icon]").remove(); // These are not of the manual. HelpIT follows them.
            for (String link : linksOf(shown)) {
                String target = link.startsWith("#")
                        ? ROOT + page.address() + link
                        : URI.create(link).normalize().toString();
                if (!target.startsWith(ROOT) || !exists(target.substring(ROOT.length()))) {
                    dead.add(path + " → " + link);
                }
            }
        }
        assertThat(dead)
                .as("Links to what the jar lacks. It holds docs, README.md and LICENSE")
                .isEmpty();
    }

    @Test
    void eachLinkFromTheProductsPagesLeadsToItsSection() {
        assertThat(Stream.of(HelpTopic.values()).map(topic -> topic.href().substring("help/".length())))
                .allMatch(this::exists);
        assertThat(WarningSections.load().phrasesByRule().keySet()).allMatch(rule -> exists(rule.section()));
        assertThat(List.of(
                        "use/grid#no-such-section",
                        "use/no-such-page",
                        "../README.md",
                        "use/../../LICENSE",
                        "use/gallery/"))
                .noneMatch(this::exists);
    }

    private boolean exists(String address) {
        String[] parts = address.split("#", 2);
        Optional<String> path = ManualFiles.pathOf(parts[0]);
        return path.isPresent()
                && (parts.length == 1
                        || anchors.computeIfAbsent(
                                        path.get(),
                                        page -> Jsoup.parse(MANUAL.page(page).html())
                                                .select("[id]")
                                                .eachAttr("id"))
                                .contains(parts[1]));
    }

    @Test
    void theFrontPageListsEachPageOnce() throws IOException {
        assertThat(MANUAL.contents().stream().map(Manual.Entry::path))
                .containsExactlyInAnyOrderElementsOf(pages().stream()
                        .filter(page -> !page.endsWith("README.md"))
                        .toList());
        assertThat(MANUAL.contents().stream().map(Manual.Entry::group).distinct())
                .containsExactly("Start", "Use", "Reference", "Evidence", "Develop");
    }

    @Test
    void eachPageStartsWithItsTitleAndHasNoHtml() throws IOException {
        List<String> html = new ArrayList<>();
        for (String page : pages()) {
            assertThat(inRepository(page).child(0).tagName()).as(page).isEqualTo("h1");
            Parser.builder().build().parse(Files.readString(Path.of(page))).accept(new AbstractVisitor() {
                @Override
                public void visit(HtmlBlock block) {
                    html.add(page + ": " + block.getLiteral());
                }

                @Override
                public void visit(HtmlInline tag) {
                    html.add(page + ": " + tag.getLiteral());
                }
            });
        }
        assertThat(html).as("HTML, which the product would show as text").isEmpty();
    }
}
