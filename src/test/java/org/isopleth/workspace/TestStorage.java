package org.isopleth.workspace;

import java.time.Clock;
import java.util.Map;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.workspace.model.StorageSettings;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.DelegatingPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** Opens a {@link Storage} as a server does, but hashes passwords at bcrypt's lowest cost. A server can check these hashes. */
public final class TestStorage {
    private static final PasswordEncoder QUICK_BCRYPT =
            new DelegatingPasswordEncoder("bcrypt", Map.of("bcrypt", new BCryptPasswordEncoder(4)));

    private TestStorage() {}

    public static Storage open(StorageSettings settings) {
        return open(settings, Clock.systemUTC());
    }

    static Storage open(StorageSettings settings, Clock clock) {
        return Storage.open(settings, BuiltInRuns::open, Settings.DEFAULTS, clock, QUICK_BCRYPT);
    }
}
