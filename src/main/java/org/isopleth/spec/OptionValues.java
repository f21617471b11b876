package org.isopleth.spec;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The choices that were made for a figure, a dataset, an axis or a mark: their checked texts, by key. */
public record OptionValues(Map<String, String> given) {
    public static final OptionValues NONE = new OptionValues(Map.of());

    public OptionValues {
        given = Map.copyOf(given);
    }

    /** A blank text restores the default. */
    public OptionValues with(Option<?> option, String text) {
        Map<String, String> changed = new HashMap<>(given);
        changed.remove(option.key());
        if (!text.isBlank()) {
            option.read(text.strip());
            changed.put(option.key(), text.strip());
        }
        return new OptionValues(changed);
    }

    public OptionValues with(Option<?> option, Enum<?> choice) {
        return with(option, Option.idOf(choice));
    }

    public boolean has(Option<?> option) {
        return given.containsKey(option.key());
    }

    /** Empty unless it was given. */
    public String text(Option<?> option) {
        return given.getOrDefault(option.key(), "");
    }

    /** Empty unless it was given. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(given.get(option.key())).map(option::read);
    }

    /** For an option that has a default; that of a text is empty. */
    public <T> T get(Option<T> option) {
        return option.read(given.getOrDefault(option.key(), option.defaultText()));
    }
}
