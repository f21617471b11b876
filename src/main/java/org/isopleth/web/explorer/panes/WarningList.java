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
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.EstimatorChoice;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.WrappingText;
import org.jspecify.annotations.Nullable;

/**
 * The list of warnings, with the one that matters most first. Parameters and runs with the same warning share a line.
 * Notes on repaired estimates ask nothing of the reader, so they have a quieter card of their own.
 */
public final class WarningList {
    private static final Comparator<Warning> BY_PLACE =
            Comparator.comparingInt(Warning::dataset).thenComparing(Warning::subject);

    private final UnorderedList onResults = new UnorderedList();
    private final UnorderedList onRepairs = new UnorderedList();
    private final Div sinceSaving = Elements.div("since-saving");
    private final Div warningCard = Elements.div("card warnings", new H2("Warnings"), onResults);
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
    private @Nullable List<Ranked> held;

    /** How much a warning matters, from most to least. */
    private enum Rank {
        UNTRUSTED_RUN,
        WITH_REMEDY,
        RUN_OR_FIGURE,
        PARAMETER;

        static Rank of(Warning warning) {
            return warning.remedy().isPresent()
                    ? WITH_REMEDY
                    : warning.subject().isEmpty() ? RUN_OR_FIGURE : PARAMETER;
        }
    }

    private record Ranked(Warning warning, Rank rank) {}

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

    public Div root() {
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
            line.item.addClassName("stale");
            line.item.setEnabled(false);
        });
    }

    /** Shows the warnings that were added since {@link #hold}. */
    public void release() {
        List<Ranked> waiting = held;
        if (waiting != null) {
            markOutdated();
            addRanked(waiting);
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
        addRanked(warnings.stream()
                .map(warning -> new Ranked(warning, Rank.of(warning)))
                .toList());
    }

    /** Adds the warnings on a run whose samples cannot be trusted. They come first, since no limit of it then holds. */
    public void addFirst(Collection<Warning> warnings) {
        addRanked(warnings.stream()
                .map(warning -> new Ranked(warning, Rank.UNTRUSTED_RUN))
                .toList());
    }

    private void addRanked(List<Ranked> warnings) {
        if (held != null) {
            held.addAll(warnings);
            return;
        }
        boolean isReordered = false;
        for (Ranked each : warnings) {
            List<Object> key = keyOf(each.warning());
            outdated.remove(key);
            isReordered |= byMessage
                    .computeIfAbsent(key, unused -> new Line(each.warning()))
                    .add(each);
        }
        if (isReordered) {
            arrange();
        }
    }

    /** A bound is offered once for all the runs that lack it. Any other remedy is for one run. */
    private static List<Object> keyOf(Warning warning) {
        if (warning.remedy().isEmpty()) {
            return List.of(warning.message());
        }
        return warning.subject().isEmpty() ? List.of(warning.remedy(), warning.dataset()) : List.of(warning.remedy());
    }

    /** Sorts the lines by rank, run and parameter, so that their order does not depend on which thread finished first. */
    private void arrange() {
        Stream.of(onResults, onRepairs).forEach(UnorderedList::removeAll);
        Stream.concat(byMessage.values().stream(), outdated.values().stream())
                .sorted(Comparator.comparing((Line line) -> line.rank)
                        .thenComparing(line -> line.warnings.first(), BY_PLACE))
                .forEach(line -> (line.warnings.first().isRepair() ? onRepairs : onResults).add(line.item));
        repairCard.setVisible(onRepairs.getElement().getChildCount() > 0);
        warningCard.setVisible(onResults.getElement().getChildCount() > 0);
    }

    /** One message, with all the parameters and runs that it is about. */
    private final class Line {
        private final TreeSet<Warning> warnings = new TreeSet<>(BY_PLACE.thenComparing(Warning::run));
        private final WrappingText text = new WrappingText();
        private final ListItem item = new ListItem(text);
        private final Button accept = Elements.button("", () -> editor.edit(this::remedied));
        private Rank rank = Rank.PARAMETER;

        Line(Warning first) {
            accept.addClassName("remedy");
            item.add(HelpLinks.why(first.message()));
            first.remedy().ifPresent(remedy -> item.add(accept));
        }

        /** Adds a warning, and returns whether the line may now belong in another place. */
        boolean add(Ranked added) {
            Warning warning = added.warning();
            boolean isHigher = added.rank().compareTo(rank) < 0;
            rank = isHigher ? added.rank() : rank;
            if (!warnings.add(warning)) {
                return isHigher;
            }
            text.setText(Warning.about(heading(), warning.message()).text());
            int runs = warnings.size();
            warning.remedy()
                    .ifPresent(remedy ->
                            accept.setText(remedy.action() + (runs > 1 ? " in these " + runs + " runs" : "")));
            return isHigher || warnings.first().equals(warning);
        }

        /** Returns a heading such as "x in Planck, DESI; y in DESI". */
        private String heading() {
            Map<String, List<String>> runs = warnings.stream()
                    .collect(Collectors.groupingBy(
                            Warning::subject,
                            LinkedHashMap::new,
                            Collectors.mapping(
                                    Warning::run, Collectors.filtering(run -> !run.isEmpty(), Collectors.toList()))));
            return runs.entrySet().stream()
                    .map(each -> Warning.about(each.getKey(), "")
                            .in(String.join(", ", each.getValue()), 0)
                            .heading())
                    .collect(Collectors.joining("; "));
        }

        private FigureSpec remedied(FigureSpec spec) {
            FigureSpec changed = spec;
            for (Warning warning : warnings) {
                Warning.Remedy remedy = warning.remedy().orElseThrow();
                changed = changed.withDataset(
                        warning.dataset(), run -> run.withSetting(remedy.setting(), remedy.value()));
            }
            return changed;
        }
    }
}
