package org.isopleth.formats;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;

/** A GetDist-style file of {@code key = value} lines, with the files that it names by INCLUDE() and DEFAULT(). */
public final class IniFile {
    private static final Pattern OTHER_FILE = Pattern.compile("(INCLUDE|DEFAULT)\\s*\\((.+)\\)");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\$|\\$\\(([^()]*)\\)");
    private static final int MAX_FILES = 50;

    private final Map<String, Entry> byKey = new LinkedHashMap<>();
    private final Map<String, String> environment;
    private final Consumer<String> warn;
    private int filesRead;

    /** One setting, with the file and line that it came from. */
    public record Entry(String file, int line, String key, String value) {
        public BadInputException error(String cause) {
            return BadInputException.at(file, line, cause);
        }

        /** Returns a warning that starts with the place of the entry. */
        public String warning(String text) {
            return file + ", line " + line + ": " + text;
        }

        public Entry withValue(String newValue) {
            return new Entry(file, line, key, newValue);
        }
    }

    private IniFile(Map<String, String> environment, Consumer<String> warn) {
        this.environment = environment;
        this.warn = warn;
    }

    /**
     * Returns one entry for each key. A later line replaces an earlier one, and DEFAULT() only supplies what is
     * missing, the first one first. A line END ends a file.
     *
     * @param environment the values for $(NAME). Only a command may pass its own, since they can be secret
     */
    public static List<Entry> read(Path file, Map<String, String> environment, Consumer<String> warn) {
        var ini = new IniFile(environment, warn);
        ini.addTo(ini.byKey, file);
        return List.copyOf(ini.byKey.values());
    }

    private void addTo(Map<String, Entry> entries, Path file) {
        List<String> lines = TextFiles.lines(file);
        List<Entry> unreadable = new ArrayList<>();
        List<Entry> defaults = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replaceFirst("(^|\\s)[#;].*", "").strip();
            if (line.equals("END")) {
                break;
            }
            Matcher other = OTHER_FILE.matcher(line);
            String[] sides = line.split("=", 2);
            if (other.matches()) {
                var entry = expanded(new Entry(
                        file.toString(),
                        index + 1,
                        other.group(1),
                        other.group(2).strip()));
                if (entry.key().equals("DEFAULT")) {
                    defaults.add(entry);
                } else {
                    addTo(entries, named(entry, file));
                }
            } else if (sides.length == 2) {
                var entry = expanded(new Entry(file.toString(), index + 1, sides[0].strip(), sides[1].strip()));
                entries.put(entry.key(), entry);
            } else if (!line.isEmpty() && !line.matches("\\[.*]")) {
                unreadable.add(new Entry(file.toString(), index + 1, line, ""));
            }
        }
        if (!unreadable.isEmpty()) {
            warn.accept(unreadable
                    .get(0)
                    .warning("the line is not used, since it is not name = value."
                            + (unreadable.size() > 1 ? " The file has " + unreadable.size() + " such lines." : "")));
        }
        for (Entry entry : defaults) {
            Map<String, Entry> fallbacks = new LinkedHashMap<>();
            addTo(fallbacks, named(entry, file));
            // The defaults go first, so that a key spelt in another case still overrides them.
            fallbacks.putAll(entries);
            entries.clear();
            entries.putAll(fallbacks);
        }
    }

    /** Replaces $(NAME) by the variable's value, and $$ by $. */
    private Entry expanded(Entry entry) {
        return entry.withValue(VARIABLE.matcher(entry.value())
                .replaceAll(found -> {
                    String name = found.group(1);
                    if (name != null && !environment.containsKey(name)) {
                        warn.accept(entry.warning("the variable " + name + " is not set, so it is taken as empty."));
                    }
                    return Matcher.quoteReplacement(name == null ? "$" : environment.getOrDefault(name, ""));
                })
                .strip());
    }

    private Path named(Entry entry, Path from) {
        if (++filesRead > MAX_FILES) {
            throw entry.error(
                    "more than " + MAX_FILES + " files are included. Check whether they include one another.");
        }
        File file = new File(entry.value()).isAbsolute()
                ? new File(entry.value())
                : new File(from.toFile().getParentFile(), entry.value());
        if (!file.isFile()) {
            throw entry.error("there is no file " + file + ". Correct the name, or remove the line.");
        }
        return file.toPath();
    }
}
