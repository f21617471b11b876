package org.isopleth.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.TextFiles;
import org.isopleth.samples.BadInputException;

/** Reads settings from lines of {@code name = value}. Users' files hold many keys for other jobs, which are named. */
final class IniSettings {
    private IniSettings() {}

    static Settings read(Path file, Settings base, Consumer<String> warn) {
        List<String> lines = TextFiles.lines(file);
        List<String> unused = new ArrayList<>();
        Settings settings = base;
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index).replaceFirst("(^|\\s)[#;].*", "").strip();
            if (line.isEmpty() || line.matches("\\[.*]")) {
                continue;
            }
            int equals = line.indexOf('=');
            if (equals < 0) {
                throw BadInputException.at(
                        file.toString(),
                        index + 1,
                        line.matches("(INCLUDE|DEFAULT)\\(.*")
                                ? "other files are not included; give each its own --ini, the defaults first"
                                : "expected name = value");
            }
            String name = line.substring(0, equals).strip();
            if (!Settings.isKnown(name)) {
                unused.add(name);
                continue;
            }
            try {
                settings = settings.with(name, line.substring(equals + 1));
            } catch (BadInputException fault) {
                throw BadInputException.at(file.toString(), index + 1, String.valueOf(fault.getMessage()));
            }
        }
        if (!unused.isEmpty()) {
            warn.accept(file + ": these keys are not settings, and were not used: " + String.join(", ", unused));
        }
        return settings;
    }
}
