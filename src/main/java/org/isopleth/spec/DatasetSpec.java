package org.isopleth.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.summary.PublishedValue;
import org.isopleth.summary.gaussian.Gaussian;

/**
 * One dataset in a figure: a run, a mixture of Gaussians, or published values.
 *
 * @param source a path, {@code example:NAME}, or {@code library:ID} for a run stored on a server; empty if it is no run
 * @param options see {@link DatasetOptions}
 * @param names a map from the figure's names to its own, for the parameters that are matched by hand
 * @param settings those that differ from the figure's
 * @param edits applied in order after burn-in, under the run's own names
 * @param values published ones by parameter, as they were typed
 */
public record DatasetSpec(
        String source,
        List<Gaussian> gaussians,
        OptionValues options,
        Map<String, String> names,
        Map<String, String> settings,
        List<Edit> edits,
        Map<String, String> values) {

    public DatasetSpec {
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        values.forEach((name, text) -> {
            try {
                PublishedValue.parse(text);
            } catch (BadInputException fault) {
                throw new BadInputException(
                        "the value of " + name
                                + options.find(DatasetOptions.LABEL)
                                        .map(label -> " in " + label)
                                        .orElse("") + ", " + fault.getMessage(),
                        fault);
            }
        });
        if (values.keySet().stream().anyMatch(name -> name.isBlank() || !name.matches("[^`]{1,100}"))) {
            throw new BadInputException(
                    "Each published value needs the name of its parameter, of up to 100 characters and with no backquote");
        }
        if (!values.isEmpty() && !(source.isEmpty() && gaussians.isEmpty() && edits.isEmpty())) {
            throw new BadInputException("A dataset of published values has no source, gaussians or edits");
        }
        gaussians = List.copyOf(gaussians);
        names = Collections.unmodifiableMap(new TreeMap<>(names));
        settings = Settings.DEFAULTS.withAll(settings).given();
        edits = List.copyOf(edits);
        if (edits.size() > Edit.MAX_STEPS || (!edits.isEmpty() && !gaussians.isEmpty())) {
            throw new BadInputException("A run may have up to " + Edit.MAX_STEPS + " edits, and a Gaussian none");
        }
        if (!source.isEmpty() && !gaussians.isEmpty()) {
            throw new BadInputException("A dataset has a source or gaussians, not both");
        }
        for (Setting shared : List.of(Setting.CONTOURS, Setting.INTERVAL)) {
            if (settings.containsKey(shared.key())) {
                throw new BadInputException(
                        "All runs in a figure share its " + shared.key() + ", so set that for the figure");
            }
        }
    }

    public static DatasetSpec of(String source) {
        return new DatasetSpec(source, List.of(), OptionValues.NONE, Map.of(), Map.of(), List.of(), Map.of());
    }

    public boolean isSampled() {
        return gaussians.isEmpty() && !isPublished();
    }

    public boolean isPublished() {
        return !values.isEmpty();
    }

    /** Returns the heading under which it is listed, or an empty text. */
    public String group() {
        return options.text(DatasetOptions.GROUP);
    }

    public DatasetSpec withValues(Map<String, String> newValues) {
        return new DatasetSpec(source, gaussians, options, names, settings, edits, newValues);
    }

    /** Returns whether it is drawn. Only a panel of a composed figure leaves some out. */
    public boolean isShown() {
        return !options.get(DatasetOptions.LEFT_OUT);
    }

    public DatasetOptions.Role role() {
        return options.get(DatasetOptions.ROLE);
    }

    /** Returns whether a step turns it into samples of a nested run's prior. */
    public boolean samplesPrior() {
        return edits.stream().anyMatch(edit -> edit.kind() == Edit.Kind.SAMPLE_PRIOR);
    }

    /** Gives samples of a prior the role of one, unless they have a role or the figure has no posterior. */
    public static List<DatasetSpec> withUsualRoles(List<DatasetSpec> all) {
        boolean hasPosterior =
                all.stream().anyMatch(each -> !each.samplesPrior() && each.role() != DatasetOptions.Role.PRIOR);
        return all.stream()
                .map(each -> hasPosterior && each.samplesPrior() && !each.options.has(DatasetOptions.ROLE)
                        ? each.with(DatasetOptions.ROLE, "prior")
                        : each)
                .toList();
    }

    public String titleOr(String runName) {
        return options.find(DatasetOptions.LABEL).orElse(runName);
    }

    public DatasetSpec withSource(String newSource) {
        return new DatasetSpec(newSource, gaussians, options, names, settings, edits, values);
    }

    public DatasetSpec withGaussians(List<Gaussian> newGaussians) {
        return new DatasetSpec(source, newGaussians, options, names, settings, edits, values);
    }

    public DatasetSpec with(Option<?> option, String text) {
        return new DatasetSpec(source, gaussians, options.with(option, text), names, settings, edits, values);
    }

    public DatasetSpec withNames(Map<String, String> newNames) {
        return new DatasetSpec(source, gaussians, options, newNames, settings, edits, values);
    }

    public DatasetSpec withEdits(List<Edit> newEdits) {
        return new DatasetSpec(source, gaussians, options, names, settings, newEdits, values);
    }

    public DatasetSpec withEdit(Edit last) {
        return withEdits(Stream.concat(edits.stream(), Stream.of(last)).toList());
    }

    /** Returns the dataset with each of its combine steps changed. */
    public DatasetSpec withCombines(UnaryOperator<Edit> change) {
        return withEdits(edits.stream()
                .map(edit -> edit.kind() == Edit.Kind.COMBINE ? change.apply(edit) : edit)
                .toList());
    }

    /** Returns the dataset with one setting changed. A blank value removes the setting. */
    public DatasetSpec withSetting(String name, String value) {
        return withSettings(Map.of(name, value));
    }

    public DatasetSpec withSettings(Map<String, String> changes) {
        return new DatasetSpec(
                source,
                gaussians,
                options,
                names,
                Settings.DEFAULTS.withAll(settings).withAll(changes).given(),
                edits,
                values);
    }
}
