package org.isopleth.web.manual;

import static org.assertj.core.api.Assertions.assertThat;

import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;

class MarkdownRendererTest {
    private static Element render(String markdown) {
        return Jsoup.parse(new MarkdownRenderer("/sub/help/")
                        .render("docs/use/page.md", markdown)
                        .html())
                .body();
    }

    @Test
    void anchorsAreGitHubs() {
        Element page = render("""
                # Samplers' results
                ## `paper`, the default
                ## Agreement with GetDist 1.7.7
                ## R−1 and ignore_rows: σ or Δχ²?
                ## Figure 2 - an edge
                ## Measured
                ### Measured
                """);
        assertThat(page.select("[id]").eachAttr("id"))
                .containsExactly(
                        "samplers-results",
                        "paper-the-default",
                        "agreement-with-getdist-177",
                        "r1-and-ignore_rows-σ-or-δχ",
                        "figure-2---an-edge",
                        "measured",
                        "measured-1");
    }

    @Test
    void linksLeadToTheProductsAddresses() {
        Element page = render(
                "[a](grid.md#the-columns) [b](../README.md) [c](../../README.md) [d](../../LICENSE) [e](#here) [f](https://arxiv.org/abs/1910.13970)");
        assertThat(page.select("a").eachAttr("href"))
                .containsExactly(
                        "/sub/help/use/grid#the-columns",
                        "/sub/help/",
                        "/sub/help/about",
                        "/sub/help/LICENSE",
                        "#here",
                        "https://arxiv.org/abs/1910.13970");
    }

    @Test
    void htmlStaysTextAndAFencesTitleIsItsCaption() {
        Element page = render("""
                <script>alert(1)</script>

                ```json title="<b>paper.json"
                {
                  "a": "<i>"
                }
                ```
                """);
        assertThat(page.select("script, b, i")).isEmpty();
        assertThat(page.select("p").text()).isEqualTo("<script>alert(1)</script>");
        assertThat(page.select("figcaption").text()).isEqualTo("<b>paper.json");
        assertThat(page.expectFirst("pre").wholeText()).isEqualTo("{\n  \"a\": \"<i>\"\n}\n");
    }
}
