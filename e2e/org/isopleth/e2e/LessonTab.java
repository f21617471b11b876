package org.isopleth.e2e;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.List;
import java.util.regex.Pattern;
import org.isopleth.lessons.LessonControl;
import org.isopleth.lessons.Lessons;

/** A tab that shows a lesson, with the actions that a student takes. Each action waits for the new figure. */
record LessonTab(Tab tab, String site) {
    LessonTab open(String query) {
        tab.open(site + "/lab?lesson=" + query);
        return waitUntilDrawn();
    }

    /** Goes to the next lesson by the link at the foot of the page. */
    LessonTab next(String title) {
        tab.page.locator(".lesson-turn .next").click();
        assertThat(tab.page.locator("h1")).containsText(title);
        return waitUntilDrawn();
    }

    /** Waits until the lesson is drawn and all its formulas are typeset. */
    LessonTab waitUntilDrawn() {
        assertThat(tab.page.locator(".lesson[data-state=done] [data-reading]").first())
                .isVisible();
        assertThat(tab.page.locator(".formula:not(:has(.katex)), .lesson iso-text:text-matches('\\\\\\\\')"))
                .hasCount(0);
        return this;
    }

    LessonTab slide(String key, double value) {
        String id = tab.page.url().replaceAll(".*lesson=(\\w+).*", "$1");
        var slider = (LessonControl.Slider) Lessons.named(id).orElseThrow().controls().stream()
                .filter(control -> control.key().equals(key))
                .findFirst()
                .orElseThrow();
        return after(() -> slider(key).fill("" + slider.stops().indexOf(value)));
    }

    Locator slider(String key) {
        return tab.page.locator("[data-control=" + key + "] input");
    }

    LessonTab press(String button) {
        return after(() -> tab.click(button));
    }

    LessonTab type(String label, String text) {
        return after(() -> tab.type(tab.field(label), text));
    }

    LessonTab after(Runnable change) {
        Locator lesson = tab.page.locator(".lesson");
        String before = lesson.getAttribute("data-shown");
        change.run();
        assertThat(lesson).not().hasAttribute("data-shown", before);
        return waitUntilDrawn();
    }

    String text(String reading, String part) {
        return tab.page.locator("[data-reading='" + reading + "'] ." + part).innerText();
    }

    double value(String reading) {
        return numbers(text(reading, "value")).get(0);
    }

    /** Returns the last number in the note under a reading. */
    double valueInNote(String reading) {
        List<Double> all = numbers(text(reading, "note"));
        return all.get(all.size() - 1);
    }

    static List<Double> numbers(String text) {
        return Pattern.compile("-?[0-9]+(\\.[0-9]+)?")
                .matcher(text.replace('−', '-').replace(",", ""))
                .results()
                .map(match -> Double.valueOf(match.group()))
                .toList();
    }

    String verdict() {
        return tab.page.locator(".lesson-verdict").innerText();
    }
}
