package org.isopleth.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.IniFile;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;

/**
 * The figures that an .ini file asks for.
 *
 * @param base a spec that has the runs and their settings
 */
public record PlotRequests(IniKeys keys, Analysis analysis, FigureSpec base) {

    /** Returns the figures, by the suffix that follows the root in the name of each file. */
    public Map<String, FigureSpec> specs() {
        List<String> plotted = listed("plot_params")
                .orElse(analysis.parameters().stream().map(Parameter::name).toList());
        FigureSpec plain = base.with(FigureOptions.MEAN_LIKELIHOOD, keys.flag("plot_meanlikes") ? "true" : "");
        Map<String, FigureSpec> specs = new LinkedHashMap<>();
        for (int from = 0; from < plotted.size(); from += FigureSpec.MAX_PARAMETERS) {
            specs.put(
                    from == 0 ? "" : "_page" + (specs.size() + 1),
                    plain.with(FigureOptions.KIND, "curves")
                            .withParameters(
                                    plotted.subList(from, Math.min(plotted.size(), from + FigureSpec.MAX_PARAMETERS))));
        }
        if (keys.flag("triangle_plot")) {
            specs.put("_tri", plain.withParameters(listed("triangle_params").orElse(plotted)));
        }
        for (String up : listed("plot_2D_param").orElse(List.of())) {
            plotted.stream()
                    .filter(across -> !across.equals(up))
                    .forEach(across -> addPair(specs, List.of(across, up)));
        }
        keys.series("plot_2D_num", "plot").forEach(entry -> addPair(specs, exactly(2, entry)));
        keys.series("num_3D_plots", "3D_plot").forEach(entry -> addPair(specs, exactly(3, entry)));
        return specs;
    }

    /** Old files have 0 for none. */
    private Optional<List<String>> listed(String key) {
        return keys.take(key)
                .filter(entry -> !entry.value().equals("0"))
                .map(entry -> IniKeys.parameters(entry, analysis));
    }

    private List<String> exactly(int count, IniFile.Entry entry) {
        List<String> names = IniKeys.parameters(entry, analysis);
        if (names.size() != count || names.get(0).equals(names.get(1))) {
            throw entry.error(entry.key() + " needs " + count + " different parameters.");
        }
        return names;
    }

    /** A third parameter colours the samples. */
    private void addPair(Map<String, FigureSpec> specs, List<String> names) {
        specs.put(
                "_" + names.size() + "D_" + TextOutput.safeName(String.join("_", names)),
                base.with(FigureOptions.KIND, "rectangle")
                        .withParameters(names.subList(0, 2))
                        .with(FigureOptions.COLOR_BY, names.size() > 2 ? names.get(2) : ""));
    }
}
