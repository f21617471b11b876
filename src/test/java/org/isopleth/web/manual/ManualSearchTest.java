package org.isopleth.web.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManualSearchTest {
    private static final Manual MANUAL = new Manual("/help/");
    private static final ManualSearch SEARCH = new ManualSearch(MANUAL);

    private static List<String> found(String query) {
        return SEARCH.find(query).stream()
                .map(hit -> hit.page().addressOf(hit.section()))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "ignore_rows, reference/settings#rows",
        "R-1, use/convergence#the-tests",
        "color, reference/figures",
        "backups, use/server#backup",
        "savage, use/savage-dickey",
        "cross-valid, use/cross-validation",
        "how do I reweight samples?, use/editing#reweighting"
    })
    void theSectionOnASubjectIsAmongTheFirstThree(String query, String address) {
        assertThat(found(query).stream().limit(3)).anyMatch(each -> each.startsWith(address));
    }

    @ParameterizedTest
    @CsvSource({
        "burn-in, Burn in",
        "R−1, r-1",
        "colours, color",
        "normalised, normalize",
        "densities, density",
        "converged, convergence",
        "χ², chi2"
    })
    void spellingsOfAWordFindTheSame(String one, String other) {
        assertThat(found(one)).isNotEmpty().isEqualTo(found(other));
    }

    @Test
    void aHeadingComesFirstAndTheSnippetMarksThePhrase() {
        for (String query : List.of("burn in", "burnin")) {
            assertThat(SEARCH.find(query).get(0).section().heading()).containsIgnoringCase("burn-in");
        }
        assertThat(results("burn in").select("mark").eachText())
                .isNotEmpty()
                .allMatch(mark -> mark.matches("(?i)burn.ins?"));
    }

    @Test
    void aQueryStaysTextAndAnEmptyResultSaysWhatToTry() {
        String query = "\"><qqq zzz=www>";
        Element page = results(query);
        assertThat(page.select("qqq, .hits")).isEmpty();
        assertThat(page.expectFirst("input").val()).isEqualTo(query);
        assertThat(page.select("article").text()).contains("No section has “" + query + "”", "list of pages");
        assertThat(found(" ?! ")).isEmpty();
    }

    private static Element results(String query) {
        return Jsoup.parse(new ManualLayout("/help/", MANUAL.contents()).results(query, SEARCH.find(query)));
    }
}
