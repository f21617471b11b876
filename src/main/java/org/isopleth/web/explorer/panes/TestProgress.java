package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.progressbar.ProgressBar;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.core.Numbers;
import org.isopleth.web.explorer.state.RenderCycle;
import org.isopleth.web.ui.Elements;

/** Shows the outcome of a verdict, and how many parameters have been tested for its reasons. */
final class TestProgress {
    private final ProgressBar bar;
    private final long nanosecondsBetweenUpdates;
    private final Span outcome = new Span();
    private final Span words = Elements.span("help", "");
    private final Div root = Elements.div("testing", outcome, words);

    /** Tests that end before the first update is due show nothing, since it would only flicker. */
    TestProgress(ProgressBar bar, Duration betweenUpdates) {
        this.bar = bar;
        nanosecondsBetweenUpdates = betweenUpdates.toNanos();
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    void hide() {
        root.setVisible(false);
    }

    /** Returns what a worker thread calls when it has tested one of this many parameters. */
    Runnable counter(int parameters, Outcome known, RenderCycle.Channel page) {
        var tested = new AtomicInteger();
        var lastUpdate = new AtomicLong(System.nanoTime());
        return () -> {
            boolean isLast = tested.incrementAndGet() == parameters;
            long before = lastUpdate.get();
            long now = System.nanoTime();
            if (now - before >= nanosecondsBetweenUpdates && lastUpdate.compareAndSet(before, now)) {
                page.push(() -> {
                    root.setVisible(true);
                    outcome.setText(known.inWords());
                    outcome.setClassName(known.passes() ? "outcome" : "outcome bad");
                    show(tested.get(), parameters);
                });
                page.flush();
            } else if (isLast) {
                page.push(() -> show(parameters, parameters));
            }
        };
    }

    private void show(int tested, int parameters) {
        bar.setIndeterminate(false);
        bar.setMax(parameters);
        bar.setValue(tested);
        words.setText(
                tested < parameters
                        ? String.format(Locale.ROOT, "Tested %,d of %s", tested, Numbers.count(parameters, "parameter"))
                        : "Working out the reasons");
    }
}
