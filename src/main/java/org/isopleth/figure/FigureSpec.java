package org.isopleth.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Setting;
import org.isopleth.analysis.Settings;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Parameter;

/**
 * All that a figure shows. The browser edits it, an address holds it, and the command line renders it.
 *
 * @param datasets from the bottom layer to the top
 * @param parameters empty for the first few sampled ones
 * @param settings for all the datasets
 */
public record FigureSpec(
        List<DatasetSpec> datasets, List<String> parameters, Style style, Map<String, String> settings) {
    public static final int MOST_PARAMETERS = 40;

    /** Told apart by hue under the common colour blindnesses; the first four also by lightness alone. */
    public static final List<String> PALETTE =
            List.of("#1b66b1", "#f08c1a", "#3b1f5e", "#16a085", "#c2185b", "#7f7f7f", "#56b4e9", "#8c510a");

    public static final int MOST_DATASETS = PALETTE.size();

    private static final int DEFAULT_PARAMETERS = 6;
    private static final int DEFAULT_LEVELS = 2;

    /** How the 2D panels are drawn. */
    public enum Style {
        FILLED,
        LINES,
        POINTS;

        public static Style named(String id) {
            return Arrays.stream(values())
                    .filter(style -> style.id().equals(id))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("The style is filled, lines or points, not " + id));
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public FigureSpec {
        datasets = List.copyOf(datasets);
        parameters = parameters.stream().distinct().toList();
        settings = Settings.DEFAULTS.withAll(settings).given();
        if (datasets.isEmpty() || datasets.size() > MOST_DATASETS) {
            throw new BadInputException("A figure has from 1 to " + MOST_DATASETS + " runs, not " + datasets.size());
        }
        if (parameters.size() > MOST_PARAMETERS) {
            throw new BadInputException("A figure has at most " + MOST_PARAMETERS + " parameters");
        }
    }

    public static FigureSpec of(List<String> sources) {
        return new FigureSpec(sources.stream().map(DatasetSpec::of).toList(), List.of(), Style.FILLED, Map.of());
    }

    public Settings commonSettings() {
        return Settings.DEFAULTS.withAll(settings);
    }

    public Settings settingsOf(int dataset) {
        return commonSettings().withAll(datasets.get(dataset).settings());
    }

    /** Those that were set, or else 68% and 95%. */
    public List<Double> levels() {
        Settings common = commonSettings();
        return common.has(Setting.CONTOURS) ? common.levels() : common.levels().subList(0, DEFAULT_LEVELS);
    }

    /** Its own, or else the first of the palette that no other dataset has. */
    public String colorOf(int dataset) {
        if (!datasets.get(dataset).color().isEmpty()) {
            return datasets.get(dataset).color();
        }
        List<String> free = new ArrayList<>(PALETTE);
        datasets.forEach(other -> free.remove(other.color().toLowerCase(Locale.ROOT)));
        return free.get((int) datasets.subList(0, dataset).stream()
                .filter(other -> other.color().isEmpty())
                .count());
    }

    /** Those that were chosen, or else the first run's first sampled ones. */
    public List<String> parametersFor(List<Analysis> analyses) {
        if (!parameters.isEmpty()) {
            return parameters;
        }
        List<Parameter> all = analyses.get(0).parameters();
        boolean anySampled = all.stream().anyMatch(parameter -> !parameter.derived());
        return all.stream()
                .filter(parameter -> !parameter.derived() || !anySampled)
                .map(Parameter::name)
                .limit(DEFAULT_PARAMETERS)
                .toList();
    }

    /** With each colour written out, so that it stays with its dataset when others move or go. */
    public FigureSpec withColorsKept() {
        return withDatasets(IntStream.range(0, datasets.size())
                .mapToObj(index -> datasets.get(index).withColor(colorOf(index)))
                .toList());
    }

    public FigureSpec withDatasets(List<DatasetSpec> newDatasets) {
        return new FigureSpec(newDatasets, parameters, style, settings);
    }

    public FigureSpec withDataset(int index, UnaryOperator<DatasetSpec> change) {
        List<DatasetSpec> changed = new ArrayList<>(datasets);
        changed.set(index, change.apply(datasets.get(index)));
        return withDatasets(changed);
    }

    public FigureSpec withParameters(List<String> newParameters) {
        return new FigureSpec(datasets, newParameters, style, settings);
    }

    public FigureSpec withStyle(Style newStyle) {
        return new FigureSpec(datasets, parameters, newStyle, settings);
    }

    /** Sets it for all the datasets, in place of any value of their own. A blank value restores the default. */
    public FigureSpec withSetting(String name, String value) {
        return new FigureSpec(
                datasets.stream().map(dataset -> dataset.withSetting(name, "")).toList(),
                parameters,
                style,
                commonSettings().with(name, value).given());
    }
}
