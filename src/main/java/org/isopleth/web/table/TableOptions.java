package org.isopleth.web.table;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Labels;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.summary.IntervalRule;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.ui.Elements;
import org.jspecify.annotations.Nullable;

/** The options that make a table as a paper has it. They are folded away until someone asks for them. */
public final class TableOptions {
    private final Consumer<UnaryOperator<TableSpec>> editor;
    private final OptionFields fields;
    private final OptionFields ofParameter;
    private final OptionFields ofRun;
    private final ComboBox<String> parameter = Elements.nameBox("Parameter", name -> showChosen());
    private final ComboBox<String> run = Elements.nameBox("Run", name -> showChosen());
    private final Select<String> levels;
    private final Select<IntervalRule> interval;
    private final Div runRow;
    private final Details root;
    private TableSpec shown = TableSpec.of(FigureSpec.of(List.of("")));

    /**
     * @param editor applies a change to the table's spec. A change that throws must leave it as it was
     * @param standsAlone whether it also has the choices that the Explorer has elsewhere
     */
    public TableOptions(Consumer<UnaryOperator<TableSpec>> editor, boolean standsAlone) {
        this.editor = editor;
        fields = OptionFields.ofFigure(this::editLook);
        ofParameter = new OptionFields((option, text) -> {
            String name = Optional.ofNullable(parameter.getValue())
                    .orElseThrow(() -> new BadInputException("Choose a parameter first."));
            editLook(look -> look.withAxis(
                    name, axis -> axis.with(option, option.equals(AxisOptions.TABLE_LEVEL) ? asFraction(text) : text)));
        });
        ofRun = new OptionFields((option, text) -> editor.accept(table -> option.equals(DatasetOptions.REFERENCE)
                ? table.withReference(text.isEmpty() ? -1 : chosenRun())
                : table.withDatasets(index -> index == chosenRun(), each -> each.with(option, text))));
        levels = fields.select("Levels", FigureOptions.TABLE_LEVELS);
        interval = Elements.select(
                "Kind of limit",
                List.of(IntervalRule.values()),
                IntervalRule::title,
                rule -> editLook(look -> look.withSetting(Setting.INTERVAL.key(), rule.id())));
        Checkbox noise = fields.check("Underline noise", FigureOptions.TABLE_NOISE);
        Checkbox reference = ofRun.check("Shifts from this run", DatasetOptions.REFERENCE);
        List.<Component>of(interval, noise, reference).forEach(control -> control.setVisible(standsAlone));
        List.<Component>of(levels, interval, run).forEach(control -> control.addClassName("long"));
        List.of(parameter, run).forEach(box -> box.setClearButtonVisible(false));
        runRow = row("One run", run, ofRun.text("Heading", DatasetOptions.GROUP, "none"), reference, ofRun.fault());
        root = Elements.collapsible(
                "Layout and columns",
                Elements.div(
                        "table-option-rows",
                        row(
                                "Layout",
                                fields.select("Rows", FigureOptions.TABLE_LAYOUT),
                                levels,
                                interval,
                                fields.check("Derived parameters apart", FigureOptions.TABLE_DERIVED_APART),
                                noise),
                        row(
                                "For each parameter",
                                fields.check("Mean and SD", FigureOptions.TABLE_MOMENTS),
                                fields.check("R-hat and ESS", FigureOptions.TABLE_DIAGNOSTICS)),
                        row(
                                "For each run",
                                fields.check("ln Z", FigureOptions.TABLE_EVIDENCE),
                                fields.check("Best χ²", FigureOptions.TABLE_CHI_SQUARED),
                                fields.check("Worst R-hat and ESS", FigureOptions.TABLE_CONVERGENCE)),
                        row(
                                "One parameter",
                                parameter,
                                ofParameter.text("Level", AxisOptions.TABLE_LEVEL, "such as 95%"),
                                ofParameter.text("Multiply by", AxisOptions.TABLE_SCALE, "such as 100"),
                                ofParameter.text("Unit", AxisOptions.TABLE_UNIT, "none"),
                                ofParameter.text("Section", AxisOptions.TABLE_SECTION, "none"),
                                ofParameter.fault()),
                        runRow,
                        row(
                                "LaTeX packages",
                                fields.check("booktabs", FigureOptions.TABLE_BOOKTABS),
                                fields.check("longtable", FigureOptions.TABLE_LONGTABLE),
                                fields.fault())));
        root.addClassName("table-options");
    }

    private static Div row(String name, Component... controls) {
        Div group = Elements.div(
                "table-option-row", Elements.span("help", name), Elements.div("table-option-fields", controls));
        group.getElement().setAttribute("role", "group").setAttribute("aria-label", name);
        return group;
    }

    /** The side panel takes levels in percent, so this field takes those too. */
    private static String asFraction(String level) {
        return level.matches("[1-9]\\d?(\\.\\d+)? ?%?")
                ? new BigDecimal(level.replace("%", "").strip())
                        .movePointLeft(2)
                        .toPlainString()
                : level;
    }

    private static String titleOf(String rule, List<Double> levels) {
        List<String> percents =
                levels.stream().map(level -> Numbers.percent(level, 6)).toList();
        return switch (rule) {
            case "all" -> NameLists.brief(percents) + (percents.size() > 1 ? " side by side" : "");
            case "first" -> "Only " + percents.get(0);
            default ->
                percents.get(0) + ", but " + percents.get(Math.min(1, percents.size() - 1)) + " for upper limits";
        };
    }

    private void editLook(UnaryOperator<FigureSpec> change) {
        editor.accept(table -> table.withLook(change.apply(table.look())));
    }

    public Component root() {
        return root;
    }

    public void show(TableSpec table) {
        FigureSpec look = table.look();
        shown = table;
        levels.setItemLabelGenerator(rule -> titleOf(rule, look.levels()));
        boolean isOverruled = !look.options().has(FigureOptions.TABLE_LEVELS)
                && look.axes().values().stream().anyMatch(axis -> axis.has(AxisOptions.TABLE_LEVEL));
        levels.setHelperText(
                isOverruled ? "Each parameter gets one level, since you set a level for one of them." : null);
        interval.setValue(look.commonSettings().intervalRule());
        fields.show(table.look().options());
        showChosen();
    }

    /** Offers the table's parameters, and the title of each of its datasets. */
    public void offer(List<String> names, List<String> titles) {
        List<String> runTitles = IntStream.range(0, titles.size())
                .mapToObj(index -> (index + 1) + ". " + Labels.plain(titles.get(index)))
                .toList();
        int place = Math.max(0, Math.min(chosenRunIn(run.getValue()), titles.size() - 1));
        String name = parameter.getValue();
        Elements.setItemsIfChanged(parameter, names);
        Elements.setItemsIfChanged(run, runTitles);
        boolean isSame = name != null && names.contains(name) && place == chosenRunIn(run.getValue());
        parameter.setValue(
                name != null && names.contains(name)
                        ? name
                        : names.stream().findFirst().orElse(null));
        run.setValue(runTitles.get(place));
        runRow.setVisible(titles.size() > 1);
        if (!isSame) {
            showChosen();
        }
    }

    private int chosenRun() {
        return chosenRunIn(run.getValue());
    }

    private static int chosenRunIn(@Nullable String title) {
        return title == null ? -1 : Integer.parseInt(title.substring(0, title.indexOf('.'))) - 1;
    }

    private void showChosen() {
        ofParameter.show(shown.look().axis(Objects.requireNonNullElse(parameter.getValue(), "")));
        int index = chosenRun();
        ofRun.show(
                index >= 0 && index < shown.datasets().size()
                        ? shown.datasets().get(index).options()
                        : OptionValues.NONE);
    }
}
