package org.isopleth.figure;

import java.util.Map;
import org.isopleth.analysis.Settings;
import org.isopleth.samples.BadInputException;

/**
 * One run in a figure.
 *
 * @param source a path, {@code example:NAME}, or {@code library:ID} for a dataset stored on a server
 * @param label the legend's text, with maths between dollar signs; empty for the run's name
 * @param color as {@code #rrggbb}; empty for the palette's
 * @param settings those that differ from the figure's
 */
public record DatasetSpec(String source, String label, String color, Map<String, String> settings) {
    private static final int LONGEST_LABEL = 200;

    public DatasetSpec {
        if (!color.matches("(#[0-9a-fA-F]{6})?")) {
            throw new BadInputException("A colour is written as #rrggbb, not " + color);
        }
        if (label.length() > LONGEST_LABEL) {
            throw new BadInputException("A legend label has at most " + LONGEST_LABEL + " characters");
        }
        settings = Settings.DEFAULTS.withAll(settings).given();
        if (settings.containsKey("contours")) {
            throw new BadInputException("All runs in a figure share its contours, so set them for the figure");
        }
    }

    public static DatasetSpec of(String source) {
        return new DatasetSpec(source, "", "", Map.of());
    }

    public String titleOr(String runName) {
        return label.isEmpty() ? runName : label;
    }

    public DatasetSpec withSource(String newSource) {
        return new DatasetSpec(newSource, label, color, settings);
    }

    public DatasetSpec withLabel(String newLabel) {
        return new DatasetSpec(source, newLabel, color, settings);
    }

    public DatasetSpec withColor(String newColor) {
        return new DatasetSpec(source, label, newColor, settings);
    }

    /** A blank value removes the setting. */
    public DatasetSpec withSetting(String name, String value) {
        return new DatasetSpec(
                source,
                label,
                color,
                Settings.DEFAULTS.withAll(settings).with(name, value).given());
    }
}
