package org.isopleth.web.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.PanelSpecs;

/**
 * A panel that is shown as a figure of its own, with the figure that it came from.
 *
 * @param names one parameter for a 1D panel, or the x and the y parameter. A panel of a composed figure is named by its
 *     number, as in {@code #2}
 */
public record EnlargedPanel(FigureSpec whole, List<String> names) {
    /** The whole figure keeps its own size, whatever its panel is given. */
    private static final List<Option<?>> SIZE =
            List.of(FigureOptions.PRESET, FigureOptions.WIDTH, FigureOptions.FONT_SIZE, FigureOptions.ASPECT);

    /** It keeps these too, unless it is composed, when each panel has its own. */
    private static final List<Option<?>> LAYOUT = List.of(
            FigureOptions.KIND,
            FigureOptions.COLUMNS,
            FigureOptions.TITLE,
            FigureOptions.LEGEND,
            FigureOptions.LEGEND_AT,
            FigureOptions.LEGEND_COLUMNS);

    public EnlargedPanel {
        names = names.stream().distinct().limit(2).toList();
    }

    public static List<String> namesOfPart(int index) {
        return List.of("#" + (index + 1));
    }

    /** Returns the index of the composed figure's panel that this is, if it is one. */
    private OptionalInt part() {
        return IntStream.range(0, whole.panels().size())
                .filter(index -> whole.kind().isComposed() && names.equals(namesOfPart(index)))
                .findFirst();
    }

    /** Returns the panel as an ordinary figure, in the size and the style of the whole. */
    public FigureSpec figure() {
        if (part().isPresent()) {
            return PanelSpecs.alone(whole, part().getAsInt());
        }
        List<Integer> drawn = drawnDatasets();
        List<DatasetSpec> colored = whole.withColorsKept().datasets();
        return (drawn.size() == colored.size()
                        ? whole
                        : whole.withDatasets(drawn.stream().map(colored::get).toList()))
                .withParameters(names)
                .withRows(List.of())
                .with(FigureOptions.COLUMNS, "")
                .with(FigureOptions.LEGEND_AT, "")
                .with(FigureOptions.KIND, Option.idOf(kind()));
    }

    private FigureKind kind() {
        return whole.kind().hasWhiskers() ? whole.kind() : names.size() > 1 ? FigureKind.RECTANGLE : FigureKind.CURVES;
    }

    /** Returns the whole figure with this panel added to those that it collects for a composed figure. */
    public FigureSpec sentToComposed() {
        List<Integer> drawn = drawnDatasets();
        PanelSpec panel = PanelSpec.INHERITING
                .withParameters(names)
                .withDatasets(Optional.of(drawn)
                        .filter(some -> some.size() < whole.datasets().size()))
                .with(FigureOptions.KIND, kind().hasWhiskers() ? Option.idOf(kind()) : "");
        return PanelSpecs.changing(whole, panels -> panels.add(panel));
    }

    /** Returns the whole figure with the changes that were made to its panel, other than those of size and layout. */
    public FigureSpec wholeAfter(FigureSpec edited) {
        if (edited.equals(figure())) {
            return whole;
        }
        FigureSpec merged = edited.withDatasets(datasetsAfter(edited));
        if (part().isPresent()) {
            return whole.withPanel(part().getAsInt(), panel -> withOptionsOf(panel, SIZE, merged));
        }
        return withOptionsOf(whole, SIZE, withOptionsOf(whole, LAYOUT, merged))
                .withParameters(whole.parameters())
                .withRows(whole.rows());
    }

    private static FigureSpec withOptionsOf(FigureSpec source, List<Option<?>> options, FigureSpec spec) {
        FigureSpec changed = spec;
        for (Option<?> option : options) {
            changed = changed.with(option, source.options().text(option));
        }
        return changed;
    }

    private List<DatasetSpec> datasetsAfter(FigureSpec edited) {
        List<Integer> drawn = drawnDatasets();
        if (drawn.size() == whole.datasets().size()) {
            return edited.datasets();
        }
        List<DatasetSpec> all = new ArrayList<>(whole.withColorsKept().datasets());
        List<DatasetSpec> changed = edited.datasets();
        for (int place = drawn.size() - 1; place >= 0; place--) {
            if (place < changed.size()) {
                all.set(drawn.get(place), changed.get(place));
            } else {
                all.remove((int) drawn.get(place));
            }
        }
        changed.stream().skip(drawn.size()).forEach(all::add);
        return all;
    }

    /** Returns the indices of the datasets in the panel. In a triangle with two halves, they are those of one half. */
    private List<Integer> drawnDatasets() {
        List<Integer> all = IntStream.range(0, whole.datasets().size()).boxed().toList();
        if (part().isPresent()) {
            List<DatasetSpec> ofPanel = whole.panel(part().getAsInt()).datasets();
            return all.stream().filter(index -> ofPanel.get(index).isShown()).toList();
        }
        List<String> order = whole.parameters();
        if (names.size() < 2
                || !whole.kind().hasUpperHalf()
                || !order.containsAll(names)
                || whole.datasets().stream().noneMatch(dataset -> dataset.role() == DatasetOptions.Role.UPPER)) {
            return all;
        }
        DatasetOptions.Role half = order.indexOf(names.get(0)) > order.indexOf(names.get(1))
                ? DatasetOptions.Role.UPPER
                : DatasetOptions.Role.MAIN;
        List<Integer> inHalf = all.stream()
                .filter(index -> whole.datasets().get(index).role() == half)
                .toList();
        return inHalf.isEmpty() ? all : inHalf;
    }
}
