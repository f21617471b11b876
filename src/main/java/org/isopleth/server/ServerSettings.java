package org.isopleth.server;

import java.net.InetAddress;
import java.net.URI;
import java.util.Optional;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.workspace.model.StorageSettings;

/**
 * How a server listens, and who may come in.
 *
 * @param url its public address, behind a proxy
 * @param asksForAccounts even on loopback
 * @param initial the settings with which a figure opens from the home page
 */
public record ServerSettings(
        InetAddress host,
        int port,
        Optional<URI> url,
        boolean asksForAccounts,
        Optional<Provider> provider,
        StorageSettings storage,
        Settings initial) {

    /**
     * An OpenID Connect provider.
     *
     * @param admitsAnyone whether all its people get an account with no invitation
     */
    public record Provider(String name, String issuer, String clientId, String secret, boolean admitsAnyone) {
        /** Without the secret. */
        @Override
        public String toString() {
            return issuer;
        }
    }

    /** A proxy makes loopback reachable by others too. */
    public boolean needsAccounts() {
        return asksForAccounts || !host.isLoopbackAddress() || url.isPresent() || provider.isPresent();
    }

    /** Such as {@code /isopleth}, or empty. */
    String path() {
        return url.map(URI::getPath).orElse("");
    }

    public boolean isBehindTls() {
        return url.filter(address -> address.getScheme().equals("https")).isPresent();
    }
}
