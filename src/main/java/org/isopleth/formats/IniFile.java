package org.isopleth.formats;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;

/** A GetDist-style file of {@code key = value} lines, with the files that it names by INCLUDE() and DEFAULT(). */
public final class IniFile {
    private static final Pattern OTHER_FILE = Pattern.compile("(INCLUDE|DEFAULT)\\s*\\((.+)\\)");
    private static final int MAX_FILES = 50;

    private final Map<String, Entry> byKey = new LinkedHashMap<>();
    private int filesRead;

    /** One setting, with the file and line that it came from. */
    public record Entry(String file, int line, String key, String value) {
        public BadInputException error(String cause) {
            return BadInputException.at(file, line, cause);
        }
    }

    private IniFile() {}

    /**
     * Returns one entry for each key. A later line replaces an earlier one, and DEFAULT() only supplies what is
     * missing.
     */
    public static List<Entry> read(Path file) {
        var ini = new IniFile();
        ini.addTo(ini.byKey, file);
        return List.copyOf(ini.byKey.values());
    }

    private void addTo(Map<String, Entry> entries, Path file) {
        List<String> lines = TextFiles.lines(file);
        List<Entry> defaults = new ArrayList<>();
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replaceFirst("(^|\\s)[#;].*", "").strip();
            Matcher other = OTHER_FILE.matcher(line);
            String[] sides = line.split("=", 2);
            if (other.matches()) {
                var entry = new Entry(
                        file.toString(),
                        index + 1,
                        other.group(1),
                        other.group(2).strip());
                if (entry.key().equals("DEFAULT")) {
                    defaults.add(0, entry);
                } else {
                    addTo(entries, named(entry, file));
                }
            } else if (sides.length == 2) {
                var entry = new Entry(file.toString(), index + 1, sides[0].strip(), sides[1].strip());
                entries.put(entry.key(), entry);
            } else if (!line.isEmpty() && !line.matches("\\[.*]")) {
                throw BadInputException.at(file.toString(), index + 1, "expected name = value");
            }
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
