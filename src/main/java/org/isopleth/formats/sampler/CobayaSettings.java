package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.io.YamlValue;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.StatedPriors;
import org.jspecify.annotations.Nullable;

/** The parameters and the sampler of a Cobaya run, as its YAML file describes them. */
final class CobayaSettings {
    private final YamlValue document;
    private final Map<String, YamlValue> entries;
    private final YamlValue post;
    private final boolean hasDefaults;

    CobayaSettings(InputFile file, @Nullable InputFile input, List<String> warnings) {
        document = YamlValue.read(file);
        hasDefaults = file.stem().endsWith("updated") || file.stem().endsWith("full");
        entries = document.get("params").entries();
        post = (input == null || document.get("post").isPresent() ? document : YamlValue.read(input)).get("post");
        post.get("remove").get("params").names().forEach(entries::remove);
        post.get("add")
                .get("params")
                .entries()
                .forEach((name, added) -> entries.merge(name, added, YamlValue::amendedBy));
        if (entries.isEmpty()) {
            warnings.add(file.name()
                    + " lists no params, so the prior bounds are unknown, and limits near a bound may be wrong.");
        } else if (!hasDefaults) {
            warnings.add(file.name()
                    + " was read because the .updated.yaml is missing. It lacks the parameters that likelihoods"
                    + " add, so their bounds are unknown, and limits near a bound may be wrong.");
        }
    }

    double temperature() {
        double temperature =
                document.get("sampler").get("mcmc").get("temperature").numberOr(1);
        return temperature > 0 && Double.isFinite(temperature) ? temperature : 1;
    }

    /** Returns the reason if the run only evaluates or minimizes. A minimizer that is run after a sampler keeps both in the file. */
    Optional<String> whyNoPosterior() {
        return sampler() == null && (usesSampler("evaluate") || usesSampler("minimize"))
                ? Optional.of(document.file()
                        + ": the run evaluates or minimizes, so its rows are not a sample of the posterior.")
                : Optional.empty();
    }

    private boolean usesSampler(String name) {
        return document.get("sampler").names().stream()
                .anyMatch(sampler -> sampler.toLowerCase(Locale.ROOT).contains(name));
    }

    /** Returns the kind of sampler, or null if it is neither MCMC nor PolyChord. */
    @Nullable
    SamplerKind sampler() {
        if (usesSampler("polychord")) {
            return SamplerKind.NESTED;
        }
        return usesSampler("mcmc") ? SamplerKind.MCMC : null;
    }

    Run.StoredBurnIn burnIn() {
        return new Run.StoredBurnIn(post.get("skip").numberOr(0) != 0, 0);
    }

    Parameter describe(Parameter column, List<String> warnings) {
        YamlValue entry = entries.get(column.name());
        if (entry == null) {
            return hasDefaults && !entries.isEmpty() ? column.asDerived() : column;
        }
        YamlValue prior = priorIn(entry);
        Bounds bounds = prior.isPresent() ? CobayaPriors.support(prior) : CobayaPriors.minToMax(entry);
        String name = ReaderMessages.quote(column.name());
        if (bounds == null) {
            warnings.add(document.file() + ": the bounds of the prior of " + name
                    + " are not known to Isopleth. If it has any, set them yourself.");
            bounds = Bounds.NONE;
        }
        boolean periodic = entry.get("periodic").isTrue();
        if (periodic && !bounds.isClosed()) {
            throw entry.error(name + " is periodic, so it needs both bounds. Give the ends of one period.");
        }
        String label = ParameterRules.label(entry.get("latex").text());
        return new Parameter(
                column.name(),
                label.isEmpty() ? column.label() : label,
                !prior.isPresent(),
                bounds,
                periodic,
                entry.get("renames").names());
    }

    /** A bare [min, max] is short for a prior. */
    private static YamlValue priorIn(YamlValue entry) {
        return entry.items().size() == 2 ? entry : entry.get("prior");
    }

    /** Returns the priors of the parameters, and the external ones, including those that post-processing added. */
    StatedPriors priors() {
        Map<String, StatedPriors.Shape> shapes = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            if (priorIn(entry).isPresent()) {
                shapes.put(name, CobayaPriors.shape(priorIn(entry)));
            }
        });
        Map<String, YamlValue> external =
                new LinkedHashMap<>(document.get("prior").entries());
        post.get("remove").get("prior").names().forEach(external::remove);
        external.putAll(post.get("add").get("prior").entries());
        List<StatedPriors.Further> further = new ArrayList<>();
        external.forEach(
                (name, code) -> further.add(new StatedPriors.Further(name, CobayaPriors.argumentsOf(code.text()))));
        return new StatedPriors(shapes, further);
    }

    Map<String, List<String>> renamesOf(Set<String> names) {
        Map<String, List<String>> renames = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            if (names.contains(name) && entry.get("renames").isPresent()) {
                renames.put(name, entry.get("renames").names());
            }
        });
        return renames;
    }

    Map<String, Double> fixedApartFrom(List<Parameter> columns) {
        Map<String, Double> fixed = new LinkedHashMap<>();
        entries.forEach((name, entry) -> {
            double value = (entry.isMapping() ? entry.get("value") : entry).number();
            if (Double.isFinite(value)) {
                fixed.put(name, value);
            }
        });
        columns.forEach(column -> fixed.remove(column.name()));
        return fixed;
    }
}
