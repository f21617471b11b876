package org.isopleth.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.Analysis;
import org.isopleth.formats.IniFile;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;

/** The figures that an .ini file asks for. One that this run cannot have is left out, with a warning. */
public final class PlotRequests {
    private static final int MOST_CORRELATED = 12;

    private final IniKeys keys;
    private final Analysis analysis;
    private final FigureSpec base;
    private final Consumer<String> warn;
    private final ParameterLists lists;
    private final Map<String, FigureSpec> specs = new LinkedHashMap<>();

    private record Pair(List<String> names, double correlation) {}

    private PlotRequests(IniKeys keys, Analysis analysis, FigureSpec base, Consumer<String> warn) {
        this.keys = keys;
        this.analysis = analysis;
        this.base = base;
        this.warn = warn;
        lists = new ParameterLists(analysis, warn);
    }

    /**
     * Returns the figures, by the suffix that follows the root in the name of each file.
     *
     * @param base a spec that has the runs and their settings
     */
    public static Map<String, FigureSpec> of(IniKeys keys, Analysis analysis, FigureSpec base, Consumer<String> warn) {
        var requests = new PlotRequests(keys, analysis, base, warn);
        FigureSpec withCurves = base.with(FigureOptions.MEAN_LIKELIHOOD, keys.flag("plot_meanlikes") ? "true" : "");
        requests.addCurves(withCurves.with(FigureOptions.KIND, "curves"));
        if (keys.flag("triangle_plot")) {
            requests.addTriangle(withCurves);
        }
        requests.given("plot_2D_param").ifPresent(requests::addPairsWith);
        keys.series("plot_2D_num", "plot", warn).forEach(entry -> requests.addExactly(2, entry));
        keys.series("num_3D_plots", "3D_plot", warn).forEach(entry -> requests.addExactly(3, entry));
        return requests.specs;
    }

    /** Old files have 0 for none. */
    private Optional<IniFile.Entry> given(String key) {
        return keys.take(key).filter(entry -> !entry.value().equals("0"));
    }

    private void addCurves(FigureSpec curves) {
        List<String> plotted = given("plot_params").map(lists::in).orElse(lists.all());
        for (int from = 0; from < plotted.size(); from += FigureSpec.MAX_PARAMETERS) {
            specs.put(
                    from == 0 ? "" : "_page" + (specs.size() + 1),
                    curves.withParameters(
                            plotted.subList(from, Math.min(plotted.size(), from + FigureSpec.MAX_PARAMETERS))));
        }
    }

    private void addTriangle(FigureSpec triangle) {
        List<String> names = given("triangle_params").map(lists::in).orElse(lists.all());
        if (names.size() > FigureSpec.MAX_PARAMETERS) {
            warn.accept("The triangle plot has only the first " + FigureSpec.MAX_PARAMETERS + " of its " + names.size()
                    + " parameters. Choose them with triangle_params.");
        }
        if (!names.isEmpty()) {
            specs.put(
                    "_tri",
                    triangle.withParameters(
                            names.stream().limit(FigureSpec.MAX_PARAMETERS).toList()));
        }
    }

    private void addPairsWith(IniFile.Entry entry) {
        if (entry.value().equals("corr") && !analysis.varies("corr")) {
            mostCorrelated().forEach(this::add);
            return;
        }
        for (String up : lists.in(entry)) {
            lists.all().stream().filter(across -> !across.equals(up)).forEach(across -> add(List.of(across, up)));
        }
    }

    /** Derived parameters are left out, since they follow from the others. */
    private List<List<String>> mostCorrelated() {
        List<String> sampled = lists.all().stream()
                .filter(name -> !analysis.parameter(name).derived())
                .toList();
        double[][] covariance = analysis.covariance(sampled);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < sampled.size(); i++) {
            for (int j = i + 1; j < sampled.size(); j++) {
                double correlation = covariance[i][j] / Math.sqrt(covariance[i][i]) / Math.sqrt(covariance[j][j]);
                pairs.add(new Pair(List.of(sampled.get(i), sampled.get(j)), correlation));
            }
        }
        return pairs.stream()
                .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
                .limit(MOST_CORRELATED)
                .map(Pair::names)
                .toList();
    }

    private void addExactly(int count, IniFile.Entry entry) {
        List<String> names = lists.byWord(entry).stream().flatMap(List::stream).toList();
        if (names.size() == count && !names.get(0).equals(names.get(1))) {
            add(names);
        } else {
            warn.accept(
                    entry.warning(entry.key() + " is not drawn, since it needs " + count + " different parameters."));
        }
    }

    /** A third parameter colours the samples. */
    private void add(List<String> names) {
        specs.put(
                "_" + names.size() + "D_" + TextOutput.safeName(String.join("_", names)),
                base.with(FigureOptions.KIND, "rectangle")
                        .withParameters(names.subList(0, 2))
                        .with(FigureOptions.COLOR_BY, names.size() > 2 ? names.get(2) : ""));
    }
}
