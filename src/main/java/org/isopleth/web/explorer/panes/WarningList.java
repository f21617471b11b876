package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.html.UnorderedList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.jspecify.annotations.Nullable;

/**
 * The list of warnings. Those with a remedy come first, then those on a whole run. Parameters with the same warning
 * share a line. Notes on repaired estimates ask nothing of the reader, so they have a quieter card of their own.
 */
public final class WarningList {
    private final UnorderedList onRuns = new UnorderedList();
    private final UnorderedList onParameters = new UnorderedList();
    private final UnorderedList withRemedy = new UnorderedList();
    private final UnorderedList onRepairs = new UnorderedList();
    private final Div sinceSaving = Elements.div("since-saving");
    private final Div warningCard = Elements.div("card warnings", new H2("Warnings"), withRemedy, onRuns, onParameters);
    private final Div repairCard = Elements.div(
            "card repairs",
            new H2("Repaired estimates"),
            sinceSaving,
            Elements.span(
                    "help",
                    "One kernel would draw some of these shapes wrongly, so they are drawn another way. No action is needed."),
            Elements.collapsible("Which, and how", onRepairs));
    private final Div root = Elements.div("remarks", warningCard, repairCard);
    private final Map<List<Object>, Line> byMessage = new LinkedHashMap<>();
    private final Map<List<Object>, Line> outdated = new LinkedHashMap<>();
    private final SpecEditor editor;
    private @Nullable List<Warning> held;

    private record Line(Warning first, UnorderedList list, ListItem item, Span text, Set<String> headings) {}

    public WarningList(SpecEditor editor) {
        this.editor = editor;
        warningCard.getElement().setAttribute("role", "status");
        Button asSaved = Elements.button(
                "Draw it as it was",
                () -> editor.edit(spec -> spec.withSetting(Setting.ESTIMATOR.key(), EstimatorChoice.STANDARD.id())));
        sinceSaving.add(
                new Span("This version was saved before estimates were checked against their samples. These now draw"
                        + " differently from what its author saw."),
                asSaved);
        sinceSaving.setVisible(false);
        arrange();
    }

    /** Sets whether the figure is a saved version whose author saw no repairs. */
    public void setSavedBeforeRepairs(boolean savedBefore) {
        sinceSaving.setVisible(savedBefore);
    }

    Div root() {
        return root;
    }

    /** Keeps the current warnings until {@link #release}, so that nothing jumps while a live run is drawn again. */
    public void hold() {
        held = new ArrayList<>();
    }

    /** Dims the current warnings. Each stays until it is added again or the work ends, since most will still hold. */
    public void markOutdated() {
        held = null;
        outdated.putAll(byMessage);
        byMessage.clear();
        outdated.values().forEach(line -> {
            line.item().addClassName("stale");
            line.item().setEnabled(false);
        });
    }

    /** Shows the warnings that were added since {@link #hold}. */
    public void release() {
        List<Warning> waiting = held;
        if (waiting != null) {
            markOutdated();
            add(waiting);
        }
    }

    /** Removes the dimmed warnings. Call this once the work has shown that they no longer hold. */
    public void removeOutdated() {
        if (!outdated.isEmpty()) {
            outdated.clear();
            arrange();
        }
    }

    public void add(Collection<Warning> warnings) {
        if (held != null) {
            held.addAll(warnings);
            return;
        }
        int lines = byMessage.size();
        for (Warning warning : warnings) {
            // A remedy is for one parameter of one run, so it has a line of its own.
            List<Object> key = warning.remedy().isEmpty()
                    ? List.of(warning.message())
                    : List.of(warning.remedy(), warning.dataset());
            Line line = byMessage.computeIfAbsent(key, unused -> newLine(warning));
            outdated.remove(key);
            line.headings().add(warning.heading());
            line.text()
                    .setText(Warning.about(String.join("; ", line.headings()), warning.message())
                            .text());
        }
        if (byMessage.size() > lines) {
            arrange();
        }
    }

    /** Sorts the lines by run and parameter, so that their order does not depend on which thread finished first. */
    private void arrange() {
        Stream.of(withRemedy, onRuns, onParameters, onRepairs).forEach(UnorderedList::removeAll);
        Stream.concat(byMessage.values().stream(), outdated.values().stream())
                .sorted(Comparator.comparing(
                        Line::first, Comparator.comparingInt(Warning::dataset).thenComparing(Warning::subject)))
                .forEach(line -> line.list().add(line.item()));
        repairCard.setVisible(onRepairs.getElement().getChildCount() > 0);
        warningCard.setVisible(
                byMessage.size() + outdated.size() > onRepairs.getElement().getChildCount());
    }

    private Line newLine(Warning warning) {
        Span text = new Span();
        ListItem item = new ListItem(text);
        warning.remedy().ifPresent(remedy -> {
            Button accept = Elements.button(
                    remedy.action(),
                    () -> editor.edit(spec -> spec.withDataset(
                            warning.dataset(), run -> run.withSetting(remedy.setting(), remedy.value()))));

            accept.addClassName("remedy");
            item.add(accept);
        });
        UnorderedList list = warning.isRepair()
                ? onRepairs
                : warning.remedy().isPresent() ? withRemedy : warning.subject().isEmpty() ? onRuns : onParameters;
        return new Line(warning, list, item, text, new LinkedHashSet<>());
    }
}
