package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.formula.FormulaException;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FormulaField;
import org.isopleth.web.upload.RunChoice;

/** The form with the fields of one kind of edit. */
final class EditForm {
    private static final Map<String, String> FACTOR_TITLES = Map.of(
            "chi2", "χ², so each weight is multiplied by exp(−χ²/2)",
            "lnL", "ln L, so each weight is multiplied by exp(ln L)",
            "weight", "The factor itself");

    private final Edit.Kind kind;
    private final Map<String, String> old;
    private final Runnable submit;
    private final Div root = div("edit-form");
    private final Map<String, Supplier<String>> readers = new HashMap<>();
    private final Map<String, String> labels = new HashMap<>();
    private final List<Consumer<List<String>>> nameListeners = new ArrayList<>();
    private final List<FormulaField> formulas = new ArrayList<>();

    /** @param old the fields of the step that is being changed, if any is */
    EditForm(Edit.Kind kind, Map<String, String> old, List<RunChoice> otherRuns, Runnable submit) {
        this.kind = kind;
        this.old = old;
        this.submit = submit;
        switch (kind) {
            case DERIVE ->
                root.add(
                        text(Edit.NAME, "Name", "S8"),
                        formula(Edit.FORMULA, "Formula", "sigma8*(omegam/0.3)^0.5"),
                        div(
                                "pair",
                                text(Edit.LABEL, "LaTeX label (optional)", "S_8"),
                                text(Edit.BOUNDS, "Bounds (optional)", "0 N")));
            case PRIOR ->
                root.add(
                        formula(Edit.FORMULA, "Parameter or formula", "H0"),
                        div("pair", text(Edit.MEAN, "Mean", "68"), text(Edit.SD, "Standard deviation", "1")));
            case REWEIGHT -> root.add(factor(), formula(Edit.FORMULA, "Formula", "((H0 - 68)/1)^2"));
            case COOL -> root.add(text(Edit.POWER, "Power", "2"));
            case CUT -> root.add(formula(Edit.CONDITION, "Keep the samples where", "w + wa < 0 and mnu > 0.06"));
            case THIN -> root.add(text(Edit.EVERY, "Keep one step in", "10"));
            case RESAMPLE -> root.add(text(Edit.ROWS, "Rows (optional)", "1000"));
            case SAMPLE_PRIOR -> root.add(Elements.span("help", "This step has nothing to set."));
            case DROP_CHAINS -> root.add(text(Edit.CHAINS, "Chains to leave out", "2 3"));
            case COMBINE ->
                root.add(source(otherRuns), text(Setting.IGNORE_ROWS.key(), "Its burn-in, if not this run's", "30%"));
            case RENAME -> root.add(div("pair", parameter(), text(Edit.TO, "New name", "H0")));
            case RELABEL -> root.add(div("pair", parameter(), text(Edit.LABEL, "LaTeX label", "H_0")));
            case BOUNDS ->
                root.add(div("pair", parameter(), text(Edit.BOUNDS, "Lower and upper", "0 N, or 0 360 periodic")));
            case WRAP -> root.add(div("pair", parameter(), text(Edit.PERIOD, "Ends of the period", "-180 180")));
        }
        if (kind.reweights()) {
            root.add(smoothing());
        }
    }

    static String titleOf(Edit.Kind kind) {
        return switch (kind) {
            case DERIVE -> "Derive a parameter";
            case PRIOR -> "Gaussian prior";
            case REWEIGHT -> "Reweight";
            case RESAMPLE -> "Equal weights";
            case SAMPLE_PRIOR -> "Sample the prior";
            case COMBINE -> "Combine runs";
            case BOUNDS -> "Set bounds";
            case WRAP -> "Wrap an angle";
            default -> OptionFields.titleOf(kind.word());
        };
    }

    Div root() {
        return root;
    }

    void offer(List<String> names) {
        nameListeners.forEach(listener -> listener.accept(names));
    }

    Edit read() {
        Map<String, String> fields = new HashMap<>(old);
        readers.forEach((key, reader) -> fields.put(key, reader.get()));
        List<String> missing = kind.required().stream()
                .filter(key -> fields.getOrDefault(key, "").isBlank())
                .map(key -> "“" + labels.getOrDefault(key, key) + "”")
                .toList();
        if (!missing.isEmpty()) {
            throw new BadInputException("Fill in " + String.join(" and ", missing) + ".");
        }
        return new Edit(kind, fields);
    }

    void show(FormulaException fault) {
        formulas.forEach(field -> field.show(fault));
    }

    private TextField text(String key, String label, String example) {
        TextField field = new TextField(label, old.getOrDefault(key, ""), "such as " + example);
        field.setValueChangeMode(ValueChangeMode.EAGER);
        field.setAutofocus(readers.isEmpty());
        field.addKeyPressListener(Key.ENTER, press -> submit.run());
        labels.put(key, label);
        readers.put(key, field::getValue);
        return field;
    }

    private FormulaField formula(String key, String label, String example) {
        FormulaField field = new FormulaField(label, example, old.getOrDefault(key, ""), submit);
        field.getElement().setProperty("first", formulas.isEmpty() && !readers.containsKey(Edit.NAME));
        labels.put(key, label);
        readers.put(key, field::text);
        formulas.add(field);
        nameListeners.add(field::offer);
        return field;
    }

    private Select<String> factor() {
        Select<String> select =
                Elements.select("The formula gives", Edit.FACTORS, id -> FACTOR_TITLES.getOrDefault(id, id), id -> {});
        select.setValue(Edit.FACTORS.stream()
                .filter(id -> id.equalsIgnoreCase(old.get(Edit.AS)))
                .findFirst()
                .orElse(Edit.FACTORS.get(0)));
        readers.put(Edit.AS, select::getValue);
        return select;
    }

    private Checkbox smoothing() {
        Checkbox box = new Checkbox("Smooth the largest weights by a Pareto fit");
        box.setValue(!old.isEmpty() && new Edit(kind, old).isSmoothed());
        readers.put(Edit.SMOOTH, () -> box.getValue() ? "true" : "");
        return box;
    }

    private ComboBox<String> parameter() {
        ComboBox<String> box = new ComboBox<>("Parameter", List.of());
        labels.put(Edit.NAME, box.getLabel());
        readers.put(Edit.NAME, () -> box.getOptionalValue().orElse(""));
        nameListeners.add(names -> {
            Optional<String> kept = box.getOptionalValue().or(() -> Optional.ofNullable(old.get(Edit.NAME)));
            box.setItems(Stream.concat(names.stream(), kept.stream()).distinct().toList());
            kept.ifPresent(box::setValue);
        });
        return box;
    }

    /** Returns the choice of the run to combine. A stored run brings the corrections with which it is read. */
    private ComboBox<RunChoice> source(List<RunChoice> runs) {
        ComboBox<RunChoice> box = new ComboBox<>("The other run", runs);
        labels.put(Edit.SOURCE, box.getLabel());
        box.setItemLabelGenerator(RunChoice::title);
        runs.stream()
                .filter(run -> run.dataset().source().equals(old.get(Edit.SOURCE)))
                .findFirst()
                .ifPresent(box::setValue);
        readers.put(
                Edit.SOURCE,
                () -> box.getOptionalValue().map(run -> run.dataset().source()).orElse(""));
        Stream.concat(runs.stream().flatMap(run -> run.dataset().settings().keySet().stream()), old.keySet().stream())
                .filter(key -> !key.equals(Edit.SOURCE))
                .forEach(key -> readers.put(
                        key,
                        () -> box.getOptionalValue()
                                .map(run -> run.dataset().settings().get(key))
                                .orElse("")));
        return box;
    }
}
