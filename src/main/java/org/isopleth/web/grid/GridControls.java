package org.isopleth.web.grid;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.spec.Option;
import org.isopleth.web.grid.GridOrder.Grouping;
import org.isopleth.web.grid.GridQuery.Field;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.model.GridRun;

/** The controls above the grid: its filter, scope, grouping and columns, and a count of each verdict that filters too. */
final class GridControls {
    private final TextField filter;
    private final Select<GridScope> scope;
    private final Select<Grouping> grouping;
    private final MultiSelectComboBox<String> parameters;
    private final RebuiltOnChange<List<Count>> counts;
    private final Div root;
    private List<GridScope> scopes = List.of();

    private record Count(String verdict, String tone, int runs, boolean isChosen) {}

    /** @param change applies a change to the query */
    GridControls(Consumer<UnaryOperator<GridQuery>> change) {
        filter = Elements.unlabelled(Elements.field(
                "Filter runs", words -> change.accept(query -> query.with(Field.FILTER, words))));
        filter.setPlaceholder("Filter, by words in any order");
        filter.getElement()
                .setAttribute("title", "Words of a name, path or tag. A word after a minus sign leaves runs out.");
        filter.setValueChangeMode(ValueChangeMode.LAZY);
        filter.setClearButtonVisible(true);
        scope = Elements.select(
                "",
                List.of(GridScope.ALL),
                GridScope::title,
                chosen -> change.accept(query -> query.with(Field.SCOPE, chosen.id())));
        scope.setAriaLabel("Runs of");
        scope.setOverlayWidth("26rem");
        grouping = Elements.select(
                "",
                List.of(Grouping.values()),
                each -> each.title,
                chosen -> change.accept(
                        query -> query.with(Field.GROUP, chosen == Grouping.NONE ? "" : Option.idOf(chosen))));
        grouping.setAriaLabel("Grouping");
        grouping.addClassName("grouping");
        parameters = Elements.multiSelect("", names -> change.accept(query -> query.withParameters(names)));
        parameters.setAriaLabel("Limits as columns");
        parameters.setPlaceholder("Limits as columns");
        counts = new RebuiltOnChange<>(
                "verdict-counts",
                all -> all.stream().map(count -> chipOf(count, change)).toList());
        root = Elements.div(
                "grid-controls", Elements.div("grid-choices", filter, scope, grouping, parameters), counts.root());
    }

    Div root() {
        return root;
    }

    /** Shows words that the user has not typed. */
    void setFilter(String words) {
        filter.setValue(words);
    }

    /** @param matches the runs that pass the scope and the filter */
    void show(
            GridQuery query,
            List<GridScope> offered,
            GridScope chosen,
            List<String> limitNames,
            List<GridRun> matches) {
        if (!offered.equals(scopes)) {
            scopes = offered;
            scope.setItems(offered);
            scope.setVisible(offered.size() > 1);
        }
        scope.setValue(chosen);
        grouping.setValue(Grouping.of(query));
        Elements.setItemsIfChanged(
                parameters,
                Stream.concat(limitNames.stream(), query.parameters().stream())
                        .distinct()
                        .toList());
        parameters.setValue(new LinkedHashSet<>(query.parameters()));
        String verdict = query.get(Field.VERDICT);
        Map<String, List<GridRun>> byVerdict =
                matches.stream().collect(Collectors.groupingBy(RunRows::verdictOf, TreeMap::new, Collectors.toList()));
        if (!verdict.isEmpty()) {
            byVerdict.putIfAbsent(verdict, List.of());
        }
        counts.show(byVerdict.entrySet().stream()
                .map(each -> new Count(
                        each.getKey(),
                        each.getValue().stream()
                                .findFirst()
                                .map(RunRows::toneOf)
                                .orElse("plain"),
                        each.getValue().size(),
                        each.getKey().equals(verdict)))
                .sorted(Comparator.comparing(count -> count.tone().equals("plain")))
                .toList());
    }

    private static Component chipOf(Count count, Consumer<UnaryOperator<GridQuery>> change) {
        var chip = new NativeButton(
                String.format(Locale.ROOT, "%,d %s", count.runs(), count.verdict()),
                click -> change.accept(query -> query.with(Field.VERDICT, count.isChosen() ? "" : count.verdict())));
        chip.addClassNames("badge", count.tone());
        chip.setTitle(count.isChosen() ? "Show the others too" : "Show only these");
        chip.getElement().setAttribute("aria-pressed", String.valueOf(count.isChosen()));
        return chip;
    }
}
