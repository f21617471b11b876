package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Timestamps;
import org.isopleth.formats.GrowingRun;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.RedrawPacer;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.Datasets;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Subscription;

/** Watches the live runs of a figure, redraws it when they grow, and shows their status. */
public final class LiveRunStatus {
    private final Datasets datasets;
    private final UI ui = UI.getCurrent();
    private final RedrawPacer pacer;
    private final Runnable redraw;
    private final Map<String, Watch> bySource = new HashMap<>();
    private final Span status = Elements.span("help", "");
    private final Span badge = Elements.span("badge", "");
    private final Button pause = Elements.symbolButton("Pause", "Pause", this::togglePause);
    private final Div root = Elements.div("live", badge, status, pause);
    private boolean paused;
    private boolean missing;
    private boolean busy;
    private boolean behind;

    /** Whether rows came while the browser had not taken the last drawing, and are not yet on show. */
    private boolean late;

    private record Watch(Subscription subscription, GrowingRun.State first) {}

    public LiveRunStatus(Datasets datasets, RedrawPacer pacer, Runnable redraw) {
        this.pacer = pacer;
        this.datasets = datasets;
        this.redraw = redraw;
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    /**
     * Call this as the drawing of a figure starts. The figure takes the rows that there are now, unless the watch is
     * paused.
     */
    public void begin(FigureSpec spec) {
        List<String> live = SpecSources.of(spec).stream()
                .filter(source ->
                        datasets.find(source).filter(StoredDataset::isLive).isPresent())
                .toList();
        Set.copyOf(bySource.keySet()).stream()
                .filter(source -> !live.contains(source))
                .forEach(this::forget);
        busy = true;
        paused &= !live.isEmpty();
        if (!paused) {
            behind = false;
            datasets.release();
        }
        try {
            live.forEach(source -> bySource.computeIfAbsent(source, this::watch));
            describe();
        } catch (BadInputException unreadable) {
            root.setVisible(false); // The figure fails for the same cause, and names it.
        }
    }

    /**
     * Call this when the drawing ends. Rows that came meanwhile are drawn only after it, so that a slow figure of a quick
     * sampler still finishes.
     */
    public void end() {
        busy = false;
        if (late) {
            late = false;
            updateLabels();
        }
    }

    public void close() {
        Set.copyOf(bySource.keySet()).forEach(this::forget);
    }

    private Watch watch(String source) {
        GrowingRun.State first = datasets.hold(source);
        return new Watch(
                datasets.watch(
                        source,
                        () -> UiUpdates.apply(ui, () -> {
                            behind = true;
                            if (pacer.isAwaitingBrowser()) {
                                late = true;
                                updateLabels();
                            }
                            catchUp();
                        })),
                first);
    }

    private void forget(String source) {
        Optional.ofNullable(bySource.remove(source))
                .ifPresent(watch -> watch.subscription().end());
    }

    /** Draws any new rows, if the page is ready for them. */
    public void catchUp() {
        if (behind && !busy && !paused && !pacer.isAwaitingBrowser() && !bySource.isEmpty()) {
            redraw.run();
        }
    }

    private void togglePause() {
        paused = !paused;
        updateLabels();
        catchUp();
    }

    private void updateLabels() {
        badge.setText(missing ? "waiting" : paused ? "paused" : late ? "catching up" : "live");
        badge.setClassName("plain", missing || paused || late);
        String verb = paused ? "Resume" : "Pause";
        pause.setText(verb);
        pause.setAriaLabel(verb);
        pause.getElement().setAttribute("title", verb);
    }

    private void describe() {
        root.setVisible(!bySource.isEmpty());
        missing = bySource.keySet().stream()
                .anyMatch(source -> !datasets.hold(source).exists());
        updateLabels();
        if (missing) {
            status.setText("The run's files are gone. Updates continue if they come back.");
            return;
        }
        Instant written = Instant.EPOCH;
        String event = "";
        for (Map.Entry<String, Watch> entry : bySource.entrySet()) {
            GrowingRun.State state = datasets.hold(entry.getKey());
            written = state.modified().isAfter(written) ? state.modified() : written;

            if (state.restarts() > entry.getValue().first().restarts()) {
                event = "Restarted, and read anew. ";
            }
        }
        status.setText(event + "Last written " + Timestamps.format(written));
    }
}
