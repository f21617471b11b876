package org.isopleth.spec;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values of the options that were set for a figure, a dataset, an axis or a mark, as checked texts by key. */
public record OptionValues(Map<String, String> given) {
    public static final OptionValues NONE = new OptionValues(Map.of());

    public OptionValues {
        given = Map.copyOf(given);
    }

    /** Returns the values with one changed. A blank text restores the default. */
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

    /** Returns the option's text, which is empty if it was not set. */
    public String text(Option<?> option) {
        return given.getOrDefault(option.key(), "");
    }

    /** Returns the option's value, or empty if it was not set. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(given.get(option.key())).map(option::read);
    }

    /** Returns the value of an option that has a default. The default of a text option is empty. */
    public <T> T get(Option<T> option) {
        return option.read(given.getOrDefault(option.key(), option.defaultText()));
    }

    /** Returns these values over some defaults. */
    public OptionValues over(OptionValues defaults) {
        Map<String, String> merged = new HashMap<>(defaults.given);
        merged.putAll(given);
        return new OptionValues(merged);
    }

    public OptionValues without(Collection<Option<?>> options) {
        Map<String, String> rest = new HashMap<>(given);
        options.forEach(option -> rest.remove(option.key()));
        return new OptionValues(rest);
    }

    public OptionValues only(Collection<Option<?>> options) {
        Map<String, String> kept = new HashMap<>(given);
        kept.keySet().retainAll(options.stream().map(Option::key).toList());
        return new OptionValues(kept);
    }
}
