package org.isopleth.batch;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.formats.IniFile;

/** The keys of an .ini file, and which of them have been acted on. */
public final class IniKeys {
    private static final int MAX_IN_A_SERIES = 1000;

    private final Map<String, IniFile.Entry> byKey = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();

    public IniKeys(List<IniFile.Entry> entries) {
        entries.forEach(entry -> byKey.put(folded(entry.key()), entry));
    }

    /** The name of a parameter between brackets keeps its case. */
    private static String folded(String key) {
        return key.contains("[") ? key : key.toLowerCase(Locale.ROOT);
    }

    /** Returns the entry and marks its key as used. The result is empty if the key is absent or has no value. */
    public Optional<IniFile.Entry> take(String key) {
        used.add(folded(key));
        return Optional.ofNullable(byKey.get(folded(key)))
                .filter(entry -> !entry.value().isEmpty());
    }

    public Optional<String> text(String key) {
        return take(key).map(IniFile.Entry::value);
    }

    static List<String> words(IniFile.Entry entry) {
        return List.of(entry.value().split("\\s+"));
    }

    public boolean flag(String key) {
        return take(key).filter(IniKeys::flag).isPresent();
    }

    /** GetDist looks only at the first letter. */
    static boolean flag(IniFile.Entry entry) {
        String value = entry.value().toLowerCase(Locale.ROOT);
        if (!value.matches("\\.?[tf].*|[01]|yes|no")) {
            throw entry.error(entry.key() + " needs T or F, not " + entry.value());
        }
        return value.matches("\\.?t.*|1|yes");
    }

    OptionalInt integer(String key) {
        return take(key).stream()
                .mapToInt(entry -> integer(entry, entry.value()))
                .findFirst();
    }

    static int integer(IniFile.Entry entry, String word) {
        if (!word.matches("-?\\d{1,9}")) {
            throw entry.error(entry.key() + " needs a whole number, not " + word);
        }
        return Integer.parseInt(word);
    }

    /** Returns numbered entries, such as plot1 and plot2, whose count is given by another key. */
    public List<IniFile.Entry> series(String countKey, String prefix) {
        int count = Math.min(integer(countKey).orElse(0), MAX_IN_A_SERIES);
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> take(prefix + number)
                        .orElseThrow(() -> take(countKey)
                                .orElseThrow()
                                .error(countKey + " is " + count + ", but " + prefix + number + " is missing.")))
                .toList();
    }

    /** Returns those entries of a series that are there, and warns if any is missing. */
    public List<IniFile.Entry> series(String countKey, String prefix, Consumer<String> warn) {
        int count = Math.min(integer(countKey).orElse(0), MAX_IN_A_SERIES);
        List<IniFile.Entry> entries = IntStream.rangeClosed(1, count)
                .boxed()
                .flatMap(number -> take(prefix + number).stream())
                .toList();
        if (entries.size() < count) {
            warn.accept(take(countKey)
                    .orElseThrow()
                    .warning(countKey + " is " + count + ", but the file has " + entries.size() + " of " + prefix
                            + "1 and the rest."));
        }
        return entries;
    }

    public List<IniFile.Entry> unused() {
        return byKey.values().stream()
                .filter(entry -> !used.contains(folded(entry.key())))
                .toList();
    }
}
