package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.DefaultLabels;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.StatedPriors;
import org.isopleth.samples.StatedPriors.Family;
import org.isopleth.samples.StatedPriors.Shape;

/**
 * The comments above CosmoSIS's rows. They say which parameters are sampled, what their priors are, and which are
 * fixed.
 */
final class CosmosisHeader {
    private static final String COSMOLOGY = "cosmological_parameters--";

    /** CosmoSIS folds case, so its omega is always the density parameter. */
    private static final Map<String, String> COSMOLOGY_LABELS = Map.ofEntries(
            Map.entry("omega_m", "\\Omega_{\\rm m}"),
            Map.entry("omega_b", "\\Omega_{\\rm b}"),
            Map.entry("omega_c", "\\Omega_{\\rm c}"),
            Map.entry("omega_k", "\\Omega_K"),
            Map.entry("omega_nu", "\\Omega_\\nu"),
            Map.entry("omega_lambda", "\\Omega_\\Lambda"),
            Map.entry("h0", "h"),
            Map.entry("hubble", "H_0"),
            Map.entry("a_s", "A_{\\rm s}"),
            Map.entry("n_s", "n_{\\rm s}"),
            Map.entry("s_8", "S_8"),
            Map.entry("s8", "S_8"),
            Map.entry("s_8_input", "S_8"),
            Map.entry("sigma8_input", "\\sigma_8"),
            Map.entry("log1e10as", "\\ln(10^{10} A_{\\rm s})"));

    private final Map<String, String> settings;
    private final Map<String, String[]> values;
    private final Map<String, String[]> priors;

    CosmosisHeader(Preamble start) {
        settings = start.settings();
        values = iniBlock(start.comments(), "VALUES_INI");
        priors = iniBlock(start.comments(), "PRIORS_INI");
    }

    /** Returns the words of each value, by {@code section--name} in lower case. */
    private static Map<String, String[]> iniBlock(List<String> comments, String block) {
        Map<String, String[]> byName = new LinkedHashMap<>();
        boolean inside = false;
        String section = "";
        for (String comment : comments) {
            String line =
                    comment.replaceFirst("^#", "").replaceFirst("[;#].*", "").strip();
            String[] sides = line.toLowerCase(Locale.ROOT).split("\\s*=\\s*", 2);
            if (line.endsWith("_OF_" + block)) {
                inside = line.startsWith("START");
            } else if (line.startsWith("[") && line.endsWith("]")) {
                section = line.substring(1, line.length() - 1).strip().toLowerCase(Locale.ROOT);
            } else if (inside && sides.length == 2) {
                byName.put(section + "--" + sides[0], sides[1].split("\\s+"));
            }
        }
        return byName;
    }

    double number(String key) {
        return NumberParser.valueOf(settings.getOrDefault(key, ""));
    }

    boolean hasRangesOfTwoNumbers() {
        return values.values().stream().anyMatch(words -> words.length == 2);
    }

    /** Returns the advice to cut the rows that Metropolis wrote while it was still tuning its proposal, if it wrote any. */
    Run.StoredBurnIn tuning(int chains) {
        double end = number("tuning_end");
        if (!settings.getOrDefault("save_during_tuning", "").matches("(?i)t(rue)?")
                || !(number("tuning_frequency") > 0 && end >= 1)) {
            return Run.StoredBurnIn.NONE;
        }
        return Run.StoredBurnIn.advising(new Run.BurnInAdvice(
                end,
                Collections.nCopies(chains, (int) end),
                "The proposal was still being tuned in the first " + Numbers.count((long) end, "row")
                        + ", which are not Markovian."));
    }

    List<ParsedColumn> describe(List<ParsedColumn> columns) {
        Map<String, Long> uses = columns.stream()
                .collect(Collectors.groupingBy(column -> shortName(column.name()), Collectors.counting()));
        List<ParsedColumn> described = new ArrayList<>();
        for (ParsedColumn column : columns) {
            boolean isDerived = Double.isNaN(number("n_varied"))
                    ? column.name().equals(column.name().toUpperCase(Locale.ROOT))
                    : described.size() >= number("n_varied");
            Parameter parameter = isDerived ? column.parameter().asDerived() : withPrior(column.parameter());
            String label = label(column.name(), uses.getOrDefault(shortName(column.name()), 1L) == 1);
            described.add(
                    column.role() == ColumnRole.PARAMETER
                            ? ParsedColumn.of(parameter.withLabel(label), column.values())
                            : column);
        }
        return described;
    }

    private static String shortName(String name) {
        return name.replaceFirst(".*?--", "").toLowerCase(Locale.ROOT);
    }

    /** Returns a parameter's label. The section is left out only if no other section has that name. */
    private static String label(String name, boolean isUnique) {
        String known =
                name.toLowerCase(Locale.ROOT).startsWith(COSMOLOGY) ? COSMOLOGY_LABELS.get(shortName(name)) : null;
        if (known != null || !isUnique) {
            return Objects.requireNonNullElse(known, "");
        }
        return DefaultLabels.of(shortName(name)).orElse(DefaultLabels.upright(shortName(name)));
    }

    private Parameter withPrior(Parameter parameter) {
        String name = parameter.name().toLowerCase(Locale.ROOT);
        String[] range = values.getOrDefault(name, new String[0]);
        // A start may stand between the two bounds.
        double lower = range.length >= 2 ? NumberParser.valueOf(range[0]) : Double.NEGATIVE_INFINITY;
        double upper = range.length >= 2 ? NumberParser.valueOf(range[range.length - 1]) : Double.POSITIVE_INFINITY;
        String[] prior = priors.getOrDefault(name, new String[] {""});
        if (prior.length == 3 && prior[0].matches("uni.*|one.*|loguni.*")) {
            lower = Math.max(lower, NumberParser.valueOf(prior[1]));
            upper = Math.min(upper, NumberParser.valueOf(prior[2]));
        } else if (prior[0].startsWith("exp")) {
            lower = Math.max(lower, 0);
        }
        String wrapped = settings.getOrDefault("wrapped_params", "").toLowerCase(Locale.ROOT);
        return ParameterRules.bounded(
                parameter, lower, upper, List.of(wrapped.split("\\s+")).contains(name));
    }

    /** A parameter that has a range and no entry among the priors is flat. */
    StatedPriors priorsOf(List<ParsedColumn> columns) {
        Map<String, Shape> shapes = new HashMap<>();
        for (ParsedColumn column : columns) {
            String name = column.name().toLowerCase(Locale.ROOT);
            if (priors.containsKey(name)) {
                shapes.put(column.name(), shapeOf(priors.get(name)));
            } else if (values.containsKey(name) && !priors.isEmpty()) {
                shapes.put(column.name(), Shape.FLAT);
            }
        }
        return new StatedPriors(shapes, List.of());
    }

    private static Shape shapeOf(String[] words) {
        String kind = words.length == 0 ? "" : words[0].toLowerCase(Locale.ROOT);
        if (words.length == 3 && kind.matches("gau.*|nor.*")) {
            return Shape.of(Family.GAUSSIAN, NumberParser.valueOf(words[1]), NumberParser.valueOf(words[2]));
        }
        if (kind.matches("one.*|loguni.*")) {
            return Shape.of(Family.POWER, 0, -1);
        }
        return kind.startsWith("uni") ? Shape.FLAT : Shape.other(kind);
    }

    Map<String, Double> fixedApartFrom(List<ParsedColumn> columns) {
        Map<String, Double> fixed = new LinkedHashMap<>();
        values.forEach((name, words) -> {
            if (words.length == 1 && Double.isFinite(NumberParser.valueOf(words[0]))) {
                fixed.put(name, NumberParser.valueOf(words[0]));
            }
        });
        columns.forEach(column -> fixed.remove(column.name().toLowerCase(Locale.ROOT)));
        return fixed;
    }
}
