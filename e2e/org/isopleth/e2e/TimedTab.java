package org.isopleth.e2e;

import com.microsoft.playwright.options.LoadState;
import java.nio.file.Path;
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
                follow: (href) => document.body.appendChild(Object.assign(document.createElement('a'), { href })).click(),
                tick: (name) => document.querySelector(`iso-parameters input[aria-label=${name}]`).click(),
                colour: (value) => enter('.run-heading input[type=color]', value),
                burnIn: (value) => enter('.burn-in input', value),
                tableOfAll: () => document.querySelector('.results .limits vaadin-checkbox input').click(),
              };
              const appeared = (selector, start) => new Promise((answer) => {
                const observer = new MutationObserver(() => {
                  const found = document.querySelector(selector);
                  if (found) {
                    observer.disconnect();
                    answer(Promise.resolve(found.decode?.()).catch(() => {}).then(() => painted(start)));
                  }
                });
                observer.observe(document.body, { subtree: true, childList: true, attributeFilter: ['class', 'hidden'] });
              });
              window.timedUntil = (action, value, selectors) => {
                const start = performance.now();
                const times = selectors.map((selector) => appeared(selector, start));
                actions[action](value);
                const never = times.at(-1).then(() => new Promise((answer) => setTimeout(answer, 100, NaN)));
                return Promise.all(times.map((time) => Promise.race([time, never])));
              };
              window.expectUpload = () => {
                let lastByte;
                const send = XMLHttpRequest.prototype.send;
                XMLHttpRequest.prototype.send = function (body) {
                  if (body instanceof FormData) {
                    this.upload.addEventListener('load', () => (lastByte = performance.now()));
                  }
                  send.call(this, body);
                };
                window.uploadTimes = panelsUntilEnd('the upload', () => lastByte);
              };
              window.timedSearch = (text) => {
                const start = performance.now();
                enter('iso-parameters input[type=search]', text);
                return painted(start);
              };
              const panelsUntilEnd = async (action, start) => {
                const panels = [];
                awaited.showPanel = () => panels.push(painted(start()));
                const outcome = await Promise.race([next('end'), new Promise((answer) => setTimeout(answer, 60000))]);
                if (outcome !== 'done') {
                  throw new Error(document.querySelector('.alert:not(:empty)')?.innerText ?? `No answer to ${action}`);
                }
                return Promise.all([panels[0], panels.at(-1), painted(start())]);
              };
              window.timed = (action, value) => {
                const start = performance.now();
                window.pictureTime = NaN;
                if (action === 'open') {
                  appeared('img.stored-picture', start).then((time) => (window.pictureTime = time));
                }
                const times = panelsUntilEnd(action, () => start);
                actions[action](value);
                return times;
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
        return timesOf(tab.page.evaluate("([action, value]) => timed(action, value)", List.of(action, value)));
    }

    /** Returns when each of these elements was painted. It is NaN for one that had not come when the last one did. */
    List<Double> timeUntil(String action, String value, String... selectors) {
        return numbers(
                tab.page.evaluate("(given) => timedUntil(...given)", List.of(action, value, List.of(selectors))));
    }

    /** Uploads the files from the home page. The times run from their last byte. */
    Times timeUpload(Path... files) {
        tab.page.evaluate("expectUpload()");
        tab.upload(files);
        return timesOf(tab.page.evaluate("uploadTimes"));
    }

    /** Returns when the view that was last opened showed its stored picture, or NaN if it did not. */
    double pictureTime() {
        return ((Number) tab.page.evaluate("pictureTime")).doubleValue();
    }

    private static Times timesOf(Object answer) {
        List<Double> each = numbers(answer);
        return new Times(each.get(0), each.get(1), each.get(2));
    }

    static List<Double> numbers(Object answer) {
        return ((List<?>) answer)
                .stream().map(time -> ((Number) time).doubleValue()).toList();
    }

    /** Repeats the usual changes until Java has compiled the code that they use. */
    void warmUp() {
        for (int step = 1; step <= 30; step++) {
            time("burnIn", step + ".5%");
            time("tick", "p5");
            time("colour", "#" + (100_000 + step));
        }
    }

    double timeSearch(String text) {
        return ((Number) tab.page.evaluate("timedSearch", text)).doubleValue();
    }

    /** Loads the home page, then times the opening of a saved view from it. */
    Times openView(String server, String name) {
        return loadHome(server, name).time("open", name);
    }

    /** Loads the home page, and waits until it shows this text and is at rest. */
    TimedTab loadHome(String server, String text) {
        tab.page.waitForLoadState(LoadState.NETWORKIDLE); // A download that is cut off leaves a fault in the log.
        tab.open(server).page.getByText(text).first().waitFor();
        ready();
        tab.page.waitForTimeout(500);
        return this;
    }
}
