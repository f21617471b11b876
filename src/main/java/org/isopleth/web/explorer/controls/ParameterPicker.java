package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.AttachEvent;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import elemental.json.JsonArray;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.jspecify.annotations.Nullable;

/** The searchable list of the parameters of all the runs. They are plotted in the order in which they are ticked. */
@Tag("iso-parameters")
@JsModule("./parameter-list.ts")
final class ParameterPicker extends Component {
    private static final long serialVersionUID = 1;

    /** One parameter, with the colours of the runs that have it. */
    record Item(String name, Label label, boolean derived, List<String> colors) {}

    record Fixed(String text, String color) {}

    record Content(List<Item> items, List<Fixed> fixed, int runs, int most, int mostInForest) {}

    private int choicesSeen;
    private transient @Nullable Content sent;

    ParameterPicker(SpecEditor editor) {
        getElement()
                .addEventListener("chosen", event -> {
                    choicesSeen++;
                    JsonArray chosen = event.getEventData().getArray("event.detail");
                    List<String> names = IntStream.range(0, chosen.length())
                            .mapToObj(chosen::getString)
                            .toList();
                    editor.edit(spec -> (names.size() > spec.kind().maxParameters()
                                    ? spec.with(FigureOptions.KIND, Option.idOf(FigureKind.FOREST))
                                    : spec)
                            .withParameters(names));
                })
                .addEventData("event.detail");
    }

    private static Label labelOf(String name, List<RunDescription> runs) {
        return Labels.among(runs.stream().flatMap(run -> run.parameter(name).stream()))
                .orElseThrow();
    }

    void show(FigureSpec spec, List<RunDescription> runs, List<String> plotted) {
        Map<String, Item> items = new LinkedHashMap<>();
        List<Fixed> fixed = new ArrayList<>();
        for (int run = 0; run < runs.size(); run++) {
            String color = spec.colorOf(run);
            runs.get(run)
                    .fixed()
                    .forEach((name, value) -> fixed.add(new Fixed(name + " = " + Numbers.given(value, 10), color)));
            for (Parameter parameter : runs.get(run).parameters()) {
                Item item = items.computeIfAbsent(
                        parameter.name(),
                        name -> new Item(name, labelOf(name, runs), parameter.derived(), new ArrayList<>()));
                // One run has no dots, so its list of thousands need not be sent again for a new colour.
                if (!spec.datasets().get(run).isPublished()) {
                    item.colors().add(runs.size() > 1 ? color : "");
                }
            }
        }
        Content content = new Content(
                List.copyOf(items.values()),
                fixed,
                (int) spec.datasets().stream()
                        .filter(dataset -> !dataset.isPublished())
                        .count(),
                spec.kind().maxParameters(),
                FigureSpec.MAX_FOREST_PARAMETERS);
        Stream<String> ticked = plotted.stream()
                .flatMap(name -> NamePatterns.isPattern(name) && !items.containsKey(name)
                        ? items.keySet().stream().filter(each -> NamePatterns.matches(name, each))
                        : Stream.of(name))
                .distinct();
        if (!content.equals(sent)) {
            getElement().setPropertyBean("content", content);
            sent = content;
        }
        getElement()
                .callJsFunction(
                        "choose", Stream.concat(Stream.of(choicesSeen), ticked).toArray(Serializable[]::new));
    }

    /** The browser has a new element, which counts its choices from zero. */
    @Override
    protected void onAttach(AttachEvent event) {
        choicesSeen = 0;
    }
}
