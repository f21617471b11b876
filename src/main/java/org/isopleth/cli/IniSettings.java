package org.isopleth.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.IniFile;

/**
 * Reads the analysis settings from an .ini file. Users' files hold many keys for other jobs, and a warning names those.
 */
final class IniSettings {
    private IniSettings() {}

    static Settings read(Path file, Settings base, Consumer<String> warn) {
        List<IniFile.Entry> entries = IniFile.read(file, System.getenv(), warn);
        Settings settings = among(entries, base);
        warnOfOtherKeys(entries, file, warn);
        return settings;
    }

    static Settings among(List<IniFile.Entry> entries, Settings base) {
        Settings settings = base;
        for (IniFile.Entry entry : entries) {
            try {
                settings = Settings.isKnown(entry.key()) ? settings.with(entry.key(), entry.value()) : settings;
            } catch (BadInputException fault) {
                throw entry.error(String.valueOf(fault.getMessage()));
            }
        }
        return settings;
    }

    static void warnOfOtherKeys(List<IniFile.Entry> entries, Path file, Consumer<String> warn) {
        List<String> others = entries.stream()
                .filter(entry -> !entry.value().isEmpty())
                .map(IniFile.Entry::key)
                .filter(key -> !Settings.isKnown(key))
                .toList();
        if (!others.isEmpty()) {
            warn.accept(file + ": these keys were not used: " + String.join(", ", others));
        }
    }
}
