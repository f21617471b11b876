package org.isopleth.service;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.model.RefusedException;

/**
 * The limits on what a student with no account may ask of the Explorer. Students can open only built-in runs, which are
 * small, so these limits keep each task short enough for a class to share the server.
 */
final class StudentLimits {
    private static final int MAX_RUNS = 4;
    private static final int MAX_PARAMETERS = 6;
    private static final int MAX_EDITS = 5;
    private static final int MAX_CHARACTERS = 4000;
    private static final int MAX_FUNCTION_CHARACTERS = 120;
    private static final int MAX_BIAS_ROUNDS = 2;
    private static final List<Setting> LIMITED_TO_DEFAULT =
            List.of(Setting.FINE_BINS, Setting.FINE_BINS_2D, Setting.MAX_SCATTER_POINTS);

    /** It matches a call in JSON, where a blank before the bracket may be an escape. */
    private static final Pattern INTEGRAL = Pattern.compile("integral[\\s\\p{Z}]*+[(\\\\]");

    private StudentLimits() {}

    static void check(FigureSpec spec) {
        require(
                spec.datasets().stream()
                                .filter(dataset -> !dataset.isPublished())
                                .count()
                        <= MAX_RUNS,
                "up to " + MAX_RUNS + " runs");
        require(
                Stream.concat(
                                        Stream.of(spec.parameters(), spec.rows()),
                                        spec.panels().stream()
                                                .flatMap(panel -> Stream.of(panel.parameters(), panel.rows())))
                                .flatMap(List::stream)
                                .noneMatch(NamePatterns::isPattern)
                        || spec.kind().hasSharedAxis(),
                "names with a * only in a forest plot");
        require(
                Stream.concat(Stream.of(spec.options()), spec.panels().stream().map(PanelSpec::options))
                        .allMatch(
                                options -> options.text(FigureOptions.FUNCTION).length() <= MAX_FUNCTION_CHARACTERS),
                "a function of up to " + MAX_FUNCTION_CHARACTERS + " characters");
        require(!INTEGRAL.matcher(SpecJson.write(spec, false)).find(), "no integrals");
        require(
                Math.max(spec.parameters().size(), spec.rows().size()) <= MAX_PARAMETERS,
                "up to " + MAX_PARAMETERS + " parameters");
        require(
                spec.panels().size() <= MAX_PARAMETERS
                        && spec.panels().stream()
                                .allMatch(panel ->
                                        panel.parameters().size() + panel.rows().size() <= 2),
                "up to " + MAX_PARAMETERS + " panels of one or two parameters");
        require(
                SpecJson.write(spec, false).length() <= MAX_CHARACTERS,
                "a spec of up to " + Numbers.count(MAX_CHARACTERS, "character"));
        require(!spec.options().has(FigureOptions.DPI), "only the usual resolution");
        for (int run = 0; run < spec.datasets().size(); run++) {
            require(spec.datasets().get(run).edits().size() <= MAX_EDITS, "up to " + MAX_EDITS + " edits of a run");
            Settings settings = spec.settingsOf(run);
            require(
                    settings.number(Setting.MULT_BIAS_CORRECTION_ORDER) <= MAX_BIAS_ROUNDS,
                    "up to " + MAX_BIAS_ROUNDS + " rounds of bias correction");
            for (Setting setting : LIMITED_TO_DEFAULT) {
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
