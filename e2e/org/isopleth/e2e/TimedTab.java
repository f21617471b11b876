package org.isopleth.e2e;

import com.microsoft.playwright.options.LoadState;
import java.util.List;

/** A tab that works the Explorer's controls from inside the page, and times each action up to the paint that shows its result. */
record TimedTab(Tab tab) {
    private static final String STOPWATCH = """
            () => {
              const awaited = {};
              const next = (name) => new Promise((answer) => (awaited[name] = answer));
              customElements.whenDefined('iso-figure').then(({ prototype }) => {
                for (const name of ['showPanel', 'end']) {
                  const own = prototype[name];
                  prototype[name] = function (given) { own.call(this, given); awaited[name]?.(given); };
                }
              });
              const painted = async (start) => {
                await new Promise(requestAnimationFrame);
                await new Promise((answer) => setTimeout(answer));
                return performance.now() - start;
              };
              const enter = (selector, value) => {
                const input = document.querySelector(selector);
                input.value = value;
                input.dispatchEvent(new Event('input', { bubbles: true, composed: true }));
                input.dispatchEvent(new Event('change', { bubbles: true }));
              };
              const actions = {
                open: (name) => [...document.querySelectorAll('a')].find((link) => link.innerText.includes(name)).click(),
                tick: (name) => document.querySelector(`iso-parameters input[aria-label=${name}]`).click(),
                colour: (value) => enter('.run-heading input[type=color]', value),
                burnIn: (value) => enter('.burn-in input', value),
                tableOfAll: () => document.querySelector('.results .limits vaadin-checkbox input').click(),
              };
              window.timedSearch = (text) => {
                const start = performance.now();
                enter('iso-parameters input[type=search]', text);
                return painted(start);
              };
              window.timed = async (action, value) => {
                const start = performance.now();
                const panels = [];
                awaited.showPanel = () => panels.push(painted(start));
                const end = next('end');
                actions[action](value);
                const outcome = await Promise.race([end, new Promise((answer) => setTimeout(answer, 60000))]);
                if (outcome !== 'done') {
                  throw new Error(document.querySelector('.alert:not(:empty)')?.innerText ?? `No answer to ${action}`);
                }
                return Promise.all([panels[0], panels.at(-1), painted(start)]);
              };
            }""";

    /** Times in milliseconds. The whole time includes the table and R−1. */
    record Times(double firstPanel, double lastPanel, double whole) {}

    /** Adds the timing script, which must be done after each load of the page. */
    TimedTab ready() {
        tab.page.evaluate(STOPWATCH);
        return this;
    }

    Times time(String action, String value) {
        List<?> times =
                (List<?>) tab.page.evaluate("([action, value]) => timed(action, value)", List.of(action, value));
        double[] each = times.stream()
                .mapToDouble(time -> ((Number) time).doubleValue())
                .toArray();
        return new Times(each[0], each[1], each[2]);
    }

    double timeSearch(String text) {
        return ((Number) tab.page.evaluate("timedSearch", text)).doubleValue();
    }

    /** Loads the home page, then times the opening of a saved view from it. */
    Times openView(String server, String name) {
        tab.page.waitForLoadState(LoadState.NETWORKIDLE); // A download that is cut off leaves a fault in the log.
        tab.open(server).page.getByText(name).first().waitFor();
        ready();
        tab.page.waitForTimeout(500);
        return time("open", name);
    }
}
