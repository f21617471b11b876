package org.isopleth.web.explorer.state;

import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;

/**
 * Makes the controls for the options of one figure, dataset or axis. Each shows its option's value, and applies a
 * change at once.
 */
public final class OptionFields {
    /** Titles for the choices whose own names would say too little. */
    private static final Map<String, String> TITLES = Map.ofEntries(
            Map.entry("curves", "1D curves"),
            Map.entry("rectangle", "2D panels"),
            Map.entry("panels", "Composed"),
            Map.entry("scatter-3d", "3D scatter"),
            Map.entry("correlations", "Heat map"),
            Map.entry("shaded", "Density shading"),
            Map.entry("auto", "Automatic"),
            Map.entry("main", "Result"),
            Map.entry("upper", "Upper triangle"),
            Map.entry("prior", "Prior (1D only)"),
            Map.entry("marker", "Marker or true values"),
            Map.entry("point", "Reference point"),
            Map.entry("band", "±1σ and ±2σ band"),
            Map.entry("formula", "Line from a formula"),
            Map.entry("region", "Shaded region"),
            Map.entry("center", "Centre"),
            Map.entry("colored-text", "Symbols and coloured text"),
            Map.entry("text-only", "Coloured text only"));

    private final BiConsumer<Option<?>, String> apply;
    private final List<Consumer<OptionValues>> updates = new ArrayList<>();
    private final Div fault = Elements.alert();
    private OptionValues shown = OptionValues.NONE;

    public OptionFields(BiConsumer<Option<?>, String> apply) {
        this.apply = apply;
    }

    public static OptionFields ofFigure(SpecEditor editor) {
        return new OptionFields((option, text) -> editor.edit(spec -> spec.with(option, text)));
    }

    public static String titleOf(String id) {
        return TITLES.getOrDefault(
                id,
                id.substring(0, 1).toUpperCase(Locale.ROOT) + id.substring(1).replace('-', ' '));
    }

    /** Returns the message that says why a change was refused. It goes below the controls, which are narrow. */
    public Div fault() {
        return fault;
    }

    public void show(OptionValues options) {
        shown = options;
        fault.setText("");
        updates.forEach(update -> update.accept(options));
    }

    public TextField text(String label, Option<?> option, String placeholder) {
        TextField field = Elements.field(
                label, text -> FailureMessages.runShowingErrorIn(fault, () -> apply.accept(option, text)));
        field.setPlaceholder(placeholder);
        updates.add(options -> field.setValue(options.text(option)));
        return field;
    }

    public Checkbox check(String label, Option<Boolean> option) {
        Checkbox box = Elements.check(label, ticked -> choose(option, ticked ? "true" : ""));
        updates.add(options -> box.setValue(options.get(option)));
        return box;
    }

    /** Returns a drop-down list for an option that has a default. */
    public Select<String> select(String label, Option<?> option) {
        // A role that was chosen must be stored, since samples of a prior have another one by default.
        String unset = option.equals(DatasetOptions.ROLE) ? "" : option.defaultText();
        Select<String> select = Elements.select(
                label, option.choices(), OptionFields::titleOf, id -> choose(option, id.equals(unset) ? "" : id));
        updates.add(options -> select.setValue(options.has(option) ? options.text(option) : option.defaultText()));
        return select;
    }

    /** Returns a drop-down list for an option that may be unset, with this title for that choice. */
    public Select<String> select(String label, Option<?> option, String unsetTitle) {
        List<String> ids =
                Stream.concat(Stream.of(""), option.choices().stream()).toList();
        Select<String> select =
                Elements.select(label, ids, id -> id.isEmpty() ? unsetTitle : titleOf(id), id -> choose(option, id));
        updates.add(options -> select.setValue(options.text(option)));
        return select;
    }

    /** Applies a tick or a choice. If it is refused the control is reset, whereas typed text stays to be corrected. */
    private void choose(Option<?> option, String text) {
        try {
            apply.accept(option, text);
        } catch (BadInputException refusal) {
            show(shown);
            fault.setText(refusal.getMessage());
        }
    }
}
