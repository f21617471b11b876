package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.textfield.TextAreaVariant;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.FunctionBands;
import org.isopleth.analysis.VariableGrid;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.figure.interval.FunctionExample;
import org.isopleth.formula.Formula;
import org.isopleth.formula.FormulaException;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.AxisOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OptionValues;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.FormulaField;

/** The controls of a function's bands. A formula is checked before it enters the spec, so a bad one leaves the figure as it is. */
final class FunctionSection {
    /** A name of at most this length that no run has is taken for the variable, if the formula lacks the present one. */
    private static final int LONGEST_GUESSED_VARIABLE = 1;

    private final SpecEditor editor;
    private final OptionFields fields;
    private final FormulaField formula = new FormulaField("Formula", "w + wa*z/(1+z)", "", this::apply);
    private final TextField variable = Elements.field("Variable", text -> apply());
    private final TextField from = Elements.field("From", text -> apply());
    private final TextField to = Elements.field("To", text -> apply());
    private final Div range = Elements.div("pair", variable, from, to);
    private final TextField label;
    private final TextArea data = new TextArea("Points");
    private final Div root;
    private List<String> varying = List.of();
    private List<String> known = List.of();
    private List<String> shown = List.of();

    FunctionSection(SpecEditor editor) {
        this.editor = editor;
        fields = OptionFields.ofFigure(editor);
        formula.onLeave(this::apply);
        label = Elements.field(
                "Axis label",
                text -> editor.edit(spec ->
                        spec.withAxis(FigureOptions.FUNCTION_AXIS, axis -> axis.with(AxisOptions.LABEL, text))));
        label.setPlaceholder("e.g. $w(z)$");
        data.addThemeVariants(TextAreaVariant.LUMO_SMALL);
        data.addClassName("data-points");
        data.setPlaceholder("0.5  -1.02  0.08\n1.0  -1.20  0.10  0.15");
        data.setHelperText("x, y and the error on each line, or the errors below and above.");
        data.setManualValidation(true);
        data.addValueChangeListener(change -> applyData(change.isFromClient()));
        root = Elements.section(
                "Function",
                formula,
                Elements.span(
                        "help",
                        "Enter draws it. It may have if(z < 1, a, b) and integral(f, x, 0, z), or be an array such as mu[*]."),
                range,
                fields.fault(),
                Elements.div("pair", label, fields.text("Sample curves", FigureOptions.SAMPLE_CURVES, "0")),
                Elements.collapsible(
                        "Data points",
                        data,
                        fields.text("Their label in the legend", FigureOptions.DATA_LABEL, "none")));
        root.addClassName("function-section");
        root.setVisible(false);
    }

    Div root() {
        return root;
    }

    private void applyData(boolean isTyped) {
        data.setInvalid(false);
        try {
            if (isTyped) {
                editor.edit(spec -> spec.with(FigureOptions.DATA, data.getValue()));
            }
        } catch (BadInputException fault) {
            data.setErrorMessage(fault.getMessage());
            data.setInvalid(true);
        }
    }

    private void apply() {
        FailureMessages.runShowingErrorIn(fields.fault(), () -> {
            String text = formula.text().strip();
            try {
                String over = text.isEmpty() || FunctionBands.isArray(text) ? "" : checkedRange(Formula.parse(text));
                if (FunctionBands.isArray(text) && known.stream().noneMatch(name -> NamePatterns.matches(text, name))) {
                    throw new BadInputException("No parameter matches " + text + ".");
                }
                editor.edit(spec -> spec.with(FigureOptions.FUNCTION, text).with(FigureOptions.OVER, over));
            } catch (FormulaException fault) {
                formula.mark(fault);
            }
        });
    }

    /** Returns the text of the range, once the formula's names are known to be the variable or parameters. */
    private String checkedRange(Formula parsed) {
        List<String> unknown = parsed.names().stream()
                .filter(name -> !known.contains(name) && !name.equals(Edit.MINUS_LOG_POSTERIOR))
                .toList();
        if (unknown.size() == 1
                && unknown.get(0).length() <= LONGEST_GUESSED_VARIABLE
                && !formula.text().strip().equals(shown.get(0))) {
            variable.setValue(unknown.get(0));
        }
        String name = variable.getValue().strip();
        if (known.contains(name)) {
            throw new BadInputException(name + " is a parameter, so the variable needs another name.");
        }
        parsed.requireNoneHidden(known::contains);
        parsed.resolved(each -> {
            if (unknown.contains(each) && !each.equals(name)) {
                throw new BadInputException(each + " is neither a parameter nor the variable, which is " + name);
            }
            return Formula.ofName(each);
        });
        String over = name + "=" + from.getValue().strip() + ":" + to.getValue().strip();
        if (VariableGrid.parse(over).isEmpty()) {
            throw new BadInputException("Give the variable a name, and two numbers with the lower first.");
        }
        return over;
    }

    void show(FigureSpec spec) {
        root.setVisible(spec.kind().hasFunction());
        if (!root.isVisible()) {
            return;
        }
        fields.show(spec.options());
        label.setValue(spec.axis(FigureOptions.FUNCTION_AXIS).text(AxisOptions.LABEL));
        if (!data.isInvalid()) {
            data.setValue(spec.options().text(FigureOptions.DATA));
        }
        OptionValues options = FunctionExample.filledIn(spec.options(), varying);
        List<String> wanted = List.of(options.text(FigureOptions.FUNCTION), options.text(FigureOptions.OVER));
        // What the user is still correcting must outlast a change to anything else.
        if (!wanted.equals(shown)) {
            shown = wanted;
            formula.setText(wanted.get(0));
            Optional<VariableGrid> grid = options.find(FigureOptions.OVER);
            variable.setValue(grid.map(VariableGrid::name).orElse("x"));
            from.setValue(Numbers.exact(grid.map(VariableGrid::from).orElse(0.0)));
            to.setValue(Numbers.exact(grid.map(VariableGrid::to).orElse(1.0)));
            range.setVisible(!FunctionBands.isArray(wanted.get(0)));
        }
    }

    void show(FigureSpec spec, List<RunDescription> runs) {
        if (spec.kind().hasFunction()) {
            List<RunDescription> drawn = IntStream.range(0, runs.size())
                    .filter(index -> spec.datasets().get(index).isShown()
                            && !spec.datasets().get(index).isPublished())
                    .mapToObj(runs::get)
                    .toList();
            varying = drawn.stream()
                    .flatMap(run -> run.byName().keySet().stream())
                    .distinct()
                    .toList();
            known = drawn.stream()
                    .flatMap(run -> Stream.of(
                                    run.byName().keySet().stream(),
                                    run.fixed().keySet().stream(),
                                    run.parameters().stream().flatMap(parameter -> parameter.renames().stream()))
                            .flatMap(names -> names))
                    .distinct()
                    .toList();
            formula.offer(known);
        }
        show(spec);
    }

    /** Returns the names of the axes of a figure that has the given parameters. */
    List<String> axesOf(FigureSpec spec, List<String> plotted) {
        if (spec.kind().hasFunction()) {
            return List.of(range.isVisible() ? variable.getValue() : FunctionBands.INDEX, FigureOptions.FUNCTION_AXIS);
        }
        return spec.kind().hasSharedAxis()
                ? List.of(FigureOptions.VALUE_AXIS)
                : plotted.subList(0, Math.min(plotted.size(), FigureSpec.MAX_PARAMETERS));
    }
}
