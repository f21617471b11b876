package org.isopleth.analysis.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.density.KernelSettings;
import org.isopleth.formats.Formats;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.samples.PriorRange;
import org.isopleth.samples.RowSelection;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.LimitSettings;
import org.jspecify.annotations.Nullable;

/**
 * The analysis settings that a user has given, as an immutable value. Names match without regard to case, and each
 * value is checked when it is set.
 */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of());

    private static final List<Setting> OF_THE_KERNEL = List.of(
            Setting.SMOOTH_SCALE_1D,
            Setting.SMOOTH_SCALE_2D,
            Setting.BOUNDARY_CORRECTION_ORDER,
            Setting.MULT_BIAS_CORRECTION_ORDER);
    private static final Pattern OF_PARAMETER = Pattern.compile("(?i)(limits|marker)\\[(.+)]");
    private static final Pattern OF_LEVEL = Pattern.compile("(?i)max_frac_twotail([1-9]|10)");

    /** The paper's method alone, with no repairs. */
    public static final Settings STANDARD = DEFAULTS.withEstimator(EstimatorChoice.STANDARD);

    private final Map<String, String> given;

    /** The keys of all cached results are made from these, so each is parsed only once. */
    private final Map<Setting, Double> numbers = new ConcurrentHashMap<>();

    private volatile @Nullable EstimatorChoice estimator;

    private record Known(String key, Consumer<String> check) {}

    private Settings(Map<String, String> given) {
        this.given = given;
    }

    public static boolean isKnown(String name) {
        return lookUp(name).isPresent();
    }

    public static String limitsKey(String parameter) {
        return "limits[" + parameter + "]";
    }

    public static String markerKey(String parameter) {
        return "marker[" + parameter + "]";
    }

    private static Optional<Known> lookUp(String name) {
        Matcher ofParameter = OF_PARAMETER.matcher(name);
        if (ofParameter.matches()) {
            return Optional.of(
                    ofParameter.group(1).equalsIgnoreCase("limits")
                            ? new Known(limitsKey(ofParameter.group(2)), PriorRange::parse)
                            : new Known(markerKey(ofParameter.group(2)), text -> SettingParsers.number(text)));
        }
        if (OF_LEVEL.matcher(name).matches()) {
            return Optional.of(new Known(name.toLowerCase(Locale.ROOT), SettingParsers.number(0, 1000)));
        }
        return Setting.named(name)
                .map(setting -> new Known(setting.key(), setting.check()))
                .or(() -> ReadingCorrections.keyOf(name)
                        .map(key -> new Known(key, text -> ReadingCorrections.check(key, text, Formats.ids()))));
    }

    /** Returns a copy with one setting changed. A blank value restores the default. */
    public Settings with(String name, String value) {
        Known known = lookUp(name.strip())
                .orElseThrow(() -> new BadInputException("There is no setting named " + name + ". The usual ones are "
                        + Arrays.stream(Setting.values()).map(Setting::key).collect(Collectors.joining(", "))
                        + " and limits[NAME]."));
        Map<String, String> changed = new TreeMap<>(given);
        changed.remove(known.key());
        if (!value.isBlank()) {
            try {
                known.check().accept(value.strip());
            } catch (IllegalArgumentException expected) {
                throw new BadInputException(
                        known.key() + " is \"" + value.strip() + "\", but needs " + expected.getMessage(), expected);
            }
            changed.put(known.key(), value.strip());
        }
        return new Settings(Collections.unmodifiableMap(changed));
    }

    public Settings withAll(Map<String, String> values) {
        Settings changed = this;
        for (Map.Entry<String, String> entry : values.entrySet()) {
            changed = changed.with(entry.getKey(), entry.getValue());
        }
        return changed;
    }

    /** Returns only the settings that were given, sorted by name. */
    public Map<String, String> given() {
        return given;
    }

    /** Returns the parameters that a {@code limits} or {@code marker} setting names. */
    public List<String> parametersNamed() {
        return given.keySet().stream()
                .map(OF_PARAMETER::matcher)
                .filter(Matcher::matches)
                .map(match -> match.group(2))
                .distinct()
                .toList();
    }

    /** Returns the settings that say how the files are read. */
    public ReadingCorrections corrections() {
        return ReadingCorrections.among(given);
    }

    public boolean has(Setting setting) {
        return given.containsKey(setting.key());
    }

    public String text(Setting setting) {
        return given.getOrDefault(setting.key(), setting.defaultText());
    }

    public double number(Setting setting) {
        return numbers.computeIfAbsent(setting, unparsed -> SettingParsers.number(text(unparsed)));
    }

    public List<Double> levels() {
        return SettingParsers.levels(text(Setting.CONTOURS));
    }

    public IntervalRule intervalRule() {
        return SettingParsers.intervalRule(text(Setting.INTERVAL));
    }

    public PosteriorConvention convention() {
        return SettingParsers.convention(text(Setting.LOG_POSTERIOR));
    }

    public EstimatorChoice estimator() {
        EstimatorChoice choice = estimator;
        if (choice == null) {
            choice = SettingParsers.estimator(text(Setting.ESTIMATOR));
            estimator = choice;
        }
        return choice;
    }

    public Settings withEstimator(EstimatorChoice choice) {
        return with(Setting.ESTIMATOR.key(), choice.id());
    }

    public boolean isAdaptive() {
        return estimator() == EstimatorChoice.ADAPTIVE;
    }

    /** Returns the settings that were changed, but that the adaptive estimator ignores. */
    public List<Setting> ignoredByAdaptive() {
        return OF_THE_KERNEL.stream()
                .filter(setting -> isAdaptive() && number(setting) != DEFAULTS.number(setting))
                .toList();
    }

    public OptionalDouble marker(String parameter) {
        String text = given.get(markerKey(parameter));
        return text == null ? OptionalDouble.empty() : OptionalDouble.of(SettingParsers.number(text));
    }

    public boolean flag(Setting setting) {
        return SettingParsers.flag(text(setting));
    }

    /** Returns the parameter with the user's bounds in place of the run's, if any were given. */
    public Parameter bounded(Parameter parameter) {
        String text = given.get(limitsKey(parameter.name()));
        if (text == null) {
            return parameter;
        }
        PriorRange prior = PriorRange.parse(text);
        return parameter.withBounds(prior.bounds(), prior.periodic());
    }

    public RowSelection rows() {
        return new RowSelection(
                has(Setting.IGNORE_ROWS) ? OptionalDouble.of(number(Setting.IGNORE_ROWS)) : OptionalDouble.empty(),
                number(Setting.MIN_WEIGHT_RATIO),
                number(Setting.COOL));
    }

    public KernelSettings kernel1D() {
        return kernel(Setting.FINE_BINS, Setting.NUM_BINS, Setting.SMOOTH_SCALE_1D);
    }

    public KernelSettings kernel2D() {
        return kernel(Setting.FINE_BINS_2D, Setting.NUM_BINS_2D, Setting.SMOOTH_SCALE_2D);
    }

    /** Returns a kernel on the same grid, with the default width and corrections. A repair starts from that. */
    public static KernelSettings withUsualSmoothing(KernelSettings kernel) {
        KernelSettings usual = DEFAULTS.kernel1D();
        return new KernelSettings(
                kernel.fineBins(), kernel.coarseBins(), usual.smoothScale(), usual.boundaryOrder(), usual.biasRounds());
    }

    private KernelSettings kernel(Setting fineBins, Setting coarseBins, Setting scale) {
        // The adaptive estimator starts from the usual kernel estimate.
        Settings smoothing = isAdaptive() ? DEFAULTS : this;
        return new KernelSettings(
                (int) number(fineBins),
                (int) number(coarseBins),
                smoothing.number(scale),
                (int) smoothing.number(Setting.BOUNDARY_CORRECTION_ORDER),
                (int) smoothing.number(Setting.MULT_BIAS_CORRECTION_ORDER));
    }

    public LimitSettings limits() {
        Map<Integer, Double> fractions = new HashMap<>();
        given.forEach((key, text) -> {
            Matcher ofLevel = OF_LEVEL.matcher(key);
            if (ofLevel.matches()) {
                fractions.put(Integer.parseInt(ofLevel.group(1)), SettingParsers.number(text));
            }
        });
        return new LimitSettings(
                levels(),
                number(Setting.CREDIBLE_INTERVAL_THRESHOLD),
                fractions,
                flag(Setting.FORCE_TWOTAIL),
                intervalRule(),
                (int) number(Setting.ERROR_FIGURES),
                estimator() == EstimatorChoice.AUTO);
    }

    /** Returns the level of the N-dimensional contour that ranges must hold, if any. */
    public OptionalDouble rangeContour() {
        int index = (int) number(Setting.RANGE_ND_CONTOUR);
        if (index >= levels().size()) {
            throw new BadInputException("range_ND_contour is " + index + ", but it counts from 0 and there are only "
                    + levels().size() + " levels");
        }
        return index < 0 ? OptionalDouble.empty() : OptionalDouble.of(levels().get(index));
    }
}
