package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.textfield.TextField;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;

/** The controls for all other settings, each with a line of help. Clearing a field restores its default. */
final class MoreSettings {
    private static final int LEVELS_OFFERED = 3;
    private static final Set<Setting> WITH_OWN_CONTROLS =
            Set.of(Setting.IGNORE_ROWS, Setting.CONTOURS, Setting.INTERVAL, Setting.ESTIMATOR);

    private final SpecEditor editor;
    private final Map<String, TextField> fields = new LinkedHashMap<>();

    MoreSettings(SpecEditor editor) {
        this.editor = editor;
        for (Setting setting : Setting.values()) {
            if (!WITH_OWN_CONTROLS.contains(setting)) {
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
        return Elements.collapsible("More settings", list);
    }

    void show(FigureSpec spec) {
        fields.forEach((key, field) -> field.setValue(spec.settings().getOrDefault(key, "")));
    }
}
