package org.isopleth.batch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.formats.IniFile;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.PriorRange;

/**
 * Reads {@code limits[x]} and {@code all_limits} as the {@code getdist} command does: an N keeps the bound that the
 * run's files give, and {@code all_limits} replaces every {@code limits[x]}.
 */
public final class IniBounds {
    private IniBounds() {}

    static boolean isLimits(IniFile.Entry entry) {
        return entry.key().matches("(?i)limits\\[.+]");
    }

    /** Returns the entry unless it has the wrong number of words, which GetDist passes over. */
    static Optional<IniFile.Entry> usable(IniFile.Entry entry, Consumer<String> warn) {
        String[] words = entry.value().split("[\\s,]+");
        if (words.length == 3 && words[2].equalsIgnoreCase("periodic")) {
            warn.accept(entry.key() + " is applied. GetDist takes the word periodic only in a .ranges file.");
        } else if (words.length != 2) {
            warn.accept(entry.key() + " is not used, since it needs two bounds, with N for none.");
            return Optional.empty();
        }
        return Optional.of(entry);
    }

    /**
     * Returns the {@code limits} settings that have the same effect.
     *
     * @param inFile the settings of the .ini file
     * @param parameters those that vary, with the bounds in the run's files
     */
    public static Map<String, String> of(
            IniKeys keys, Settings inFile, List<Parameter> parameters, Consumer<String> warn) {
        Optional<IniFile.Entry> forAll =
                keys.take("all_limits").flatMap(entry -> usable(entry, text -> warn.accept(entry.warning(text))));
        Optional<PriorRange> common = forAll.map(IniBounds::parse);
        Map<String, String> settings = new HashMap<>();
        for (Parameter parameter : parameters) {
            String key = Settings.limitsKey(parameter.name());
            Optional<PriorRange> own =
                    Optional.ofNullable(inFile.given().get(key)).map(PriorRange::parse);
            if (common.isPresent() && own.isPresent()) {
                warn.accept(key + " is not used, since all_limits replaces it.");
            }
            common.or(() -> own).ifPresent(given -> settings.put(key, merged(given, parameter, warn)));
        }
        return settings;
    }

    /** Returns the text of the setting, which is empty if the run's own bounds are to stay. */
    private static String merged(PriorRange given, Parameter parameter, Consumer<String> warn) {
        Bounds own = parameter.bounds();
        double lower = given.bounds().hasLower() ? given.bounds().lower() : own.lower();
        double upper = given.bounds().hasUpper() ? given.bounds().upper() : own.upper();
        if (lower >= upper) {
            warn.accept("The limits in the .ini file lie outside the prior of " + parameter.name()
                    + ", so they are not used.");
            return "";
        }
        boolean periodic = given.periodic() || (parameter.periodic() && new Bounds(lower, upper).equals(own));
        return word(lower) + " " + word(upper) + (periodic ? " periodic" : "");
    }

    private static PriorRange parse(IniFile.Entry entry) {
        try {
            return PriorRange.parse(entry.value());
        } catch (IllegalArgumentException expected) {
            throw entry.error(entry.key() + " needs " + expected.getMessage() + ".");
        }
    }

    private static String word(double bound) {
        return Double.isFinite(bound) ? Numbers.exact(bound) : "N";
    }
}
