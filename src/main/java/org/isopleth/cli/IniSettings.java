package org.isopleth.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.IniFile;
import org.isopleth.samples.BadInputException;

/** Takes the settings from an .ini file. Users' files hold many keys for other jobs, which are named. */
final class IniSettings {
    private IniSettings() {}

    static Settings read(Path file, Settings base, Consumer<String> warn) {
        return of(IniFile.read(file), file, base, warn);
    }

    static Settings of(List<IniFile.Entry> entries, Path file, Settings base, Consumer<String> warn) {
        List<String> unused = new ArrayList<>();
        Settings settings = base;
        for (IniFile.Entry entry : entries) {
            if (!Settings.isKnown(entry.key())) {
                unused.add(entry.key());
                continue;
            }
            try {
                settings = settings.with(entry.key(), entry.value());
            } catch (BadInputException fault) {
                throw entry.fault(String.valueOf(fault.getMessage()));
            }
        }
        if (!unused.isEmpty()) {
            warn.accept(file + ": these keys were not used: " + String.join(", ", unused));
        }
        return settings;
    }
}
