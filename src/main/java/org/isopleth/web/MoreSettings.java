package org.isopleth.web;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.Map;
import org.isopleth.analysis.Setting;
import org.isopleth.figure.FigureSpec;

/** The rest of the settings, each with a line of help. Clearing a field restores its default. */
final class MoreSettings {
    private static final int LEVELS_OFFERED = 3;

    private final SpecEditor editor;
    private final Map<String, TextField> fields = new LinkedHashMap<>();

    MoreSettings(SpecEditor editor) {
        this.editor = editor;
        for (Setting setting : Setting.values()) {
            if (setting != Setting.IGNORE_ROWS && setting != Setting.CONTOURS) { // These have controls of their own.
                add(setting.key(), setting.defaultText(), setting.help());
            }
        }
        for (int level = 1; level <= LEVELS_OFFERED; level++) {
            String help = "Density at both bounds, over the peak, above which level " + level + " has no limit";
            add("max_frac_twotail" + level, "as for a Gaussian", help);
        }
    }

    private void add(String key, String defaultText, String help) {
        TextField field = Elements.field(key, text -> editor.edit(spec -> spec.withSetting(key, text)));
        field.setPlaceholder(defaultText);
        field.setHelperText(help);
        field.setClearButtonVisible(true);
        fields.put(key, field);
    }

    Details root() {
        Div list = Elements.div("more-settings");
        fields.values().forEach(list::add);
        return new Details("More settings", list);
    }

    void show(FigureSpec spec) {
        fields.forEach((key, field) -> field.setValue(spec.settings().getOrDefault(key, "")));
    }
}
