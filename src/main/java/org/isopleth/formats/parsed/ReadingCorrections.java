package org.isopleth.formats.parsed;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.SamplerKind;

/** A user's settings for how files are to be read, where the reader's guess is wrong. They are held by name. */
public record ReadingCorrections(Map<String, String> given) {
    public static final ReadingCorrections NONE = new ReadingCorrections(Map.of());
    public static final String FORMAT = "format";
    public static final String SAMPLER = "sampler";
    public static final String CHAINS = "chains";
    public static final String WALKERS = "walkers";
    public static final String PART = "part";
    public static final String TRANSPOSED = "transposed";
    public static final String BURN_REMOVED = "burn_removed";

    private static final Pattern COLUMN = Pattern.compile("(?is)column\\[(.+)]");
    private static final Set<String> PLAIN_KEYS =
            Set.of(FORMAT, SAMPLER, CHAINS, WALKERS, PART, TRANSPOSED, BURN_REMOVED);

    public ReadingCorrections {
        given = Collections.unmodifiableMap(new TreeMap<>(given));
    }

    /** Returns those of the settings that are corrections. */
    public static ReadingCorrections among(Map<String, String> settings) {
        Map<String, String> own = new TreeMap<>(settings);
        own.keySet().removeIf(name -> keyOf(name).isEmpty());
        return new ReadingCorrections(own);
    }

    public static String columnKey(String column) {
        return "column[" + column + "]";
    }

    /** Returns the standard spelling of a name, or nothing if it is not the name of a correction. */
    public static Optional<String> keyOf(String name) {
        Matcher column = COLUMN.matcher(name);
        return column.matches()
                ? Optional.of(columnKey(column.group(1)))
                : Optional.of(name.toLowerCase(Locale.ROOT)).filter(PLAIN_KEYS::contains);
    }

    /** Checks a value. A bad one throws an IllegalArgumentException that says what the key expects. */
    public static void check(String key, String value, List<String> formatIds) {
        switch (key) {
            case FORMAT -> oneOf(formatIds.toArray(String[]::new), Function.identity(), value);
            case SAMPLER -> oneOf(SamplerKind.values(), SamplerKind::id, value);
            case CHAINS, WALKERS -> require(value.matches("[1-9]\\d{0,5}"), "a whole number from 1 to 999999");
            case TRANSPOSED, BURN_REMOVED -> require(value.matches("(?i)t|f|true|false"), "T or F");
            case PART -> {}
            default -> oneOf(ColumnRole.values(), ColumnRole::id, value);
        }
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(expected);
        }
    }

    private static <T> T oneOf(T[] choices, Function<T, String> id, String value) {
        return Arrays.stream(choices)
                .filter(choice -> id.apply(choice).equalsIgnoreCase(value))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "one of " + Arrays.stream(choices).map(id).collect(Collectors.joining(", "))));
    }

    private Optional<String> text(String key) {
        return Optional.ofNullable(given.get(key));
    }

    public Optional<String> formatId() {
        return text(FORMAT);
    }

    Optional<SamplerKind> sampler() {
        return text(SAMPLER).map(value -> oneOf(SamplerKind.values(), SamplerKind::id, value));
    }

    /** Returns the number of chains, whether they are stored one after another or interleaved. */
    public Optional<Integer> chainCount() {
        return text(WALKERS).or(() -> text(CHAINS)).map(Integer::valueOf);
    }

    boolean chainsAreInterleaved() {
        return given.containsKey(WALKERS);
    }

    public Optional<String> part() {
        return text(PART);
    }

    public ReadingCorrections with(String key, String value) {
        Map<String, String> all = new TreeMap<>(given);
        all.put(key, value);
        return new ReadingCorrections(all);
    }

    /** Returns them as a list such as "chains=4, column[w]=weight". */
    public String inWords() {
        return given.entrySet().stream()
                .map(each -> each.getKey() + "=" + each.getValue())
                .collect(Collectors.joining(", "));
    }

    public ReadingCorrections withoutPart() {
        Map<String, String> rest = new TreeMap<>(given);
        rest.remove(PART);
        return new ReadingCorrections(rest);
    }

    public Optional<Boolean> transposed() {
        return flag(TRANSPOSED);
    }

    /** Returns whether the user says that the burn-in is gone, whatever the files say. */
    Optional<Boolean> burnInRemoved() {
        return flag(BURN_REMOVED);
    }

    private Optional<Boolean> flag(String key) {
        return text(key).map(value -> value.matches("(?i)t|true"));
    }

    public Optional<ColumnRole> roleOf(String column) {
        return text(columnKey(column)).map(value -> oneOf(ColumnRole.values(), ColumnRole::id, value));
    }

    /** Returns the corrections with these roles for the columns that the user has given none. */
    public ReadingCorrections withDefaultRoles(Map<String, ColumnRole> roles) {
        Map<String, String> all = new TreeMap<>(given);
        roles.forEach((column, role) -> all.putIfAbsent(columnKey(column), role.id()));
        return new ReadingCorrections(all);
    }

    public List<String> columns() {
        return given.keySet().stream()
                .map(COLUMN::matcher)
                .filter(Matcher::matches)
                .map(column -> column.group(1))
                .toList();
    }

    /**
     * Returns the role of a column, given the reader's guess. If the user gave that role to another column, this one
     * becomes unused.
     */
    public ColumnRole applyTo(String column, ColumnRole guess) {
        return roleOf(column).orElseGet(() -> {
            boolean displaced = guess != ColumnRole.PARAMETER
                    && columns().stream()
                            .flatMap(other -> roleOf(other).stream())
                            .anyMatch(role -> role == guess
                                    || (role.isWeight() && guess.isWeight())
                                    || (guess.isWholePosterior()
                                            && (role.isWholePosterior() || role == ColumnRole.LOG_LIKELIHOOD)));
            return displaced ? ColumnRole.UNUSED : guess;
        });
    }
}
