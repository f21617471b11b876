package org.isopleth.web.manual;

import java.util.List;
import java.util.stream.IntStream;
import org.isopleth.core.Numbers;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Writes the manual's web pages: a page or the results of a search, with the header and the contents round it. */
final class ManualLayout {
    private static final String TEMPLATE = "frontend/manual/page.html";

    private final String root;
    private final List<Manual.Entry> contents;

    ManualLayout(String root, List<Manual.Entry> contents) {
        this.root = root;
        this.contents = contents;
    }

    String page(ManualPage page) {
        Document document = frame(page.title(), page.address());
        document.expectFirst("article").html(page.html());
        Element outline = document.expectFirst(".outline ul");
        for (ManualPage.Section section : page.sections()) {
            if (section.level() == 2 || section.level() == 3) {
                outline.appendElement("li")
                        .addClass("level-" + section.level())
                        .appendElement("a")
                        .attr("href", "#" + section.anchor())
                        .text(section.heading());
            }
        }
        document.expectFirst(".outline").attr("hidden", outline.childrenSize() < 2);
        int place = IntStream.range(0, contents.size())
                .filter(k -> contents.get(k).address().equals(page.address()))
                .findFirst()
                .orElse(-1);
        addNeighbour(document, place - 1, "prev", "Previous");
        addNeighbour(document, place + 1, "next", "Next");
        return document.outerHtml();
    }

    private void addNeighbour(Document document, int place, String relation, String words) {
        if (place >= 0 && place < contents.size()) {
            Manual.Entry entry = contents.get(place);
            link(document.expectFirst(".neighbours"), entry.address(), entry.title())
                    .attr("rel", relation)
                    .prependElement("small")
                    .text(words + " ");
        }
    }

    String results(String query, List<ManualSearch.Hit> hits) {
        Document document = frame("Search", "search");
        document.expectFirst("input[name=q]").val(query);
        Element article = document.expectFirst("article");
        article.appendElement("h1").text("Search");
        if (hits.isEmpty()) {
            article.appendElement("p")
                    .text(query.isBlank() ? "Type a word in the box above." : "No section has “" + query + "”.");
            addWaysOn(article);
            return document.outerHtml();
        }
        article.appendElement("p")
                .text("The best " + (hits.size() == 1 ? "section" : Numbers.count(hits.size(), "section")) + " for “"
                        + query + "”:");
        Element list = article.appendElement("ol").addClass("hits");
        for (ManualSearch.Hit hit : hits) {
            Element item = list.appendElement("li");
            link(
                    item,
                    hit.page().addressOf(hit.section()),
                    hit.page().title()
                            + (hit.section().level() == 1
                                    ? ""
                                    : " › " + hit.section().heading()));
            Element snippet = item.appendElement("p");
            for (int k = 0; k < hit.snippet().size(); k++) {
                (k % 2 == 0 ? snippet : snippet.appendElement("mark"))
                        .appendText(hit.snippet().get(k));
            }
        }
        return document.outerHtml();
    }

    String notFound() {
        Document document = frame("No such page", "missing");
        Element article = document.expectFirst("article");
        article.appendElement("h1").text("The manual has no such page");
        addWaysOn(article);
        return document.outerHtml();
    }

    private void addWaysOn(Element article) {
        Element advice = article.appendElement("p")
                .text(
                        "Search for one or two words, or the start of a word, or the name of a setting or a command. The ");
        link(advice, "", "list of pages");
        advice.appendText(" says what each page covers.");
    }

    private Document frame(String title, String address) {
        Document document = Jsoup.parse(ManualFiles.text(TEMPLATE));
        document.outputSettings().prettyPrint(false);
        document.title(address.isEmpty() ? title : title + " · Isopleth manual");
        for (String attribute : List.of("href", "src", "action")) {
            document.select("[" + attribute + "^=.]")
                    .forEach(each -> each.attr(attribute, root + each.attr(attribute)));
        }
        Element groups = document.expectFirst(".contents details");
        for (String group :
                contents.stream().map(Manual.Entry::group).distinct().toList()) {
            groups.appendElement("h2").text(group);
            Element list = groups.appendElement("ul");
            contents.stream()
                    .filter(entry -> entry.group().equals(group))
                    .forEach(entry -> link(list.appendElement("li"), entry.address(), entry.title())
                            .attr("aria-current", entry.address().equals(address) ? "page" : "false"));
        }
        return document;
    }

    private Element link(Element parent, String address, String words) {
        return parent.appendElement("a").attr("href", root + address).text(words);
    }
}
