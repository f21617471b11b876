package org.isopleth.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.formats.IniFile;

/**
 * Fits the settings of an .ini file for the {@code getdist} command to Isopleth's, and warns wherever the two programs
 * would give different numbers.
 */
public final class BatchSettings {
    /** GetDist takes any value for these, and the nearest one that Isopleth takes gives much the same result. */
    private static final Map<Setting, List<Double>> RANGES = Map.of(
            Setting.MAX_CORR_2D, List.of(0.01, 0.99999),
            Setting.FINE_BINS, List.of(16.0, 16384.0),
            Setting.FINE_BINS_2D, List.of(16.0, 1024.0),
            Setting.MAX_SCATTER_POINTS, List.of(1.0, 20_000.0),
            Setting.MIN_WEIGHT_RATIO, List.of(0.0, 1.0));

    private BatchSettings() {}

    /** Returns the entries that are settings, with values that Isopleth takes. */
    public static List<IniFile.Entry> of(IniKeys keys, Consumer<String> warn) {
        List<IniFile.Entry> fitted = new ArrayList<>();
        for (IniFile.Entry entry : keys.unused()) {
            if (Settings.isKnown(entry.key())) {
                fitted(entry, text -> warn.accept(entry.warning(text))).ifPresent(fitted::add);
            }
        }
        if (keys.take("samples_are_chains").isPresent() && !keys.flag("samples_are_chains")) {
            warn.accept("samples_are_chains = F is not used. Check with `isopleth info` which columns were taken as"
                    + " the weight and the log-posterior.");
        }
        return fitted;
    }

    private static Optional<IniFile.Entry> fitted(IniFile.Entry entry, Consumer<String> warn) {
        if (entry.value().isEmpty()) {
            return Optional.of(entry);
        }
        if (IniBounds.isLimits(entry)) {
            return IniBounds.usable(entry, warn);
        }
        for (Setting setting : Setting.values()) {
            if (setting.key().equalsIgnoreCase(entry.key())) {
                if (!setting.key().equals(entry.key())) {
                    warn.accept(
                            entry.key() + " is taken as " + setting.key() + ". GetDist ignores it in this spelling.");
                }
                return Optional.of(entry.withValue(valueOf(setting, entry, warn)));
            }
        }
        return Optional.of(entry);
    }

    private static String valueOf(Setting setting, IniFile.Entry entry, Consumer<String> warn) {
        if (setting == Setting.FORCE_TWOTAIL || setting == Setting.USE_EFFECTIVE_SAMPLES_2D) {
            boolean on = IniKeys.flag(entry);
            if (on && setting == Setting.FORCE_TWOTAIL) {
                warn.accept("every parameter gets two limits, as force_twotail asks. GetDist 1.7 ignores this key.");
            }
            return on ? "T" : "F";
        }
        if (!entry.value().toLowerCase(Locale.ROOT).matches("[+-]?(\\d{1,15}\\.?\\d*|\\.\\d+)(e[+-]?\\d{1,2})?")) {
            return entry.value();
        }
        double value = Double.parseDouble(entry.value());
        if (setting == Setting.IGNORE_ROWS && value >= 1) {
            warn.accept(
                    "a burn-in of " + Numbers.count((long) value, "row") + " is cut once. GetDist 1.7 cuts it twice.");
            return String.valueOf((long) value);
        }
        List<Double> range = RANGES.get(setting);
        if (range == null || (value >= range.get(0) && value <= range.get(1))) {
            return entry.value();
        }
        String nearest = Numbers.exact(range.get(value < range.get(0) ? 0 : 1));
        warn.accept(entry.key() + " is taken as " + nearest + ", the nearest value that is allowed.");
        return nearest;
    }
}
