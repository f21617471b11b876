package org.isopleth.service;

import java.util.List;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.model.RefusedException;

/**
 * What a student with no account may ask of the Explorer. Only built-in runs are open to them, and those are small, so
 * these limits keep each task short enough for a class to take turns.
 */
final class StudentLimits {
    private static final int MOST_RUNS = 4;
    private static final int MOST_PARAMETERS = 6;
    private static final int MOST_EDITS = 5;
    private static final int MOST_CHARACTERS = 4000;
    private static final int MOST_BIAS_ROUNDS = 2;
    private static final List<Setting> NO_MORE_THAN_USUAL =
            List.of(Setting.FINE_BINS, Setting.FINE_BINS_2D, Setting.MAX_SCATTER_POINTS);

    private StudentLimits() {}

    static void check(FigureSpec spec) {
        require(spec.datasets().size() <= MOST_RUNS, "up to " + MOST_RUNS + " runs");
        require(
                Math.max(spec.parameters().size(), spec.rows().size()) <= MOST_PARAMETERS,
                "up to " + MOST_PARAMETERS + " parameters");
        require(
                SpecJson.write(spec, false).length() <= MOST_CHARACTERS,
                "a spec of up to " + Numbers.count(MOST_CHARACTERS, "character"));
        require(!spec.look().has(FigureOptions.DPI), "only the usual resolution");
        for (int run = 0; run < spec.datasets().size(); run++) {
            require(spec.datasets().get(run).edits().size() <= MOST_EDITS, "up to " + MOST_EDITS + " edits of a run");
            Settings settings = spec.settingsOf(run);
            require(
                    settings.number(Setting.MULT_BIAS_CORRECTION_ORDER) <= MOST_BIAS_ROUNDS,
                    "up to " + MOST_BIAS_ROUNDS + " rounds of bias correction");
            for (Setting setting : NO_MORE_THAN_USUAL) {
                require(
                        settings.number(setting) <= Settings.DEFAULTS.number(setting),
                        setting.key() + " up to " + setting.defaultText());
            }
        }
    }

    private static void require(boolean holds, String allowed) {
        if (!holds) {
            throw RefusedException.forbidden(
                    "Without an account, a figure may have " + allowed + ". Undo the last change, or sign in.");
        }
    }
}
