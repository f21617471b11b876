package org.isopleth.server;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.workspace.model.StorageSettings;

/**
 * The settings for how a server listens and who may use it.
 *
 * @param url its public address, behind a proxy
 * @param asksForAccounts whether accounts are wanted even on loopback
 * @param initial the settings with which a figure opens from the home page
 * @param ofOneProgram present if the server is only for the program that started it
 */
public record ServerSettings(
        InetAddress host,
        int port,
        Optional<URI> url,
        boolean asksForAccounts,
        Optional<Provider> provider,
        StorageSettings storage,
        Settings initial,
        Optional<Private> ofOneProgram) {

    /**
     * An OpenID Connect provider.
     *
     * @param admitsAnyone whether all its people get an account with no invitation
     */
    public record Provider(String name, String issuer, String clientId, String secret, boolean admitsAnyone) {
        /** Leaves the secret out, so that it cannot reach a log. */
        @Override
        public String toString() {
            return issuer;
        }
    }

    /**
     * The settings of a server that only one program and its user may call.
     *
     * @param secret the first part of every path. Other users of the machine can reach the port, but find nothing there
     * @param scratch a folder that is deleted when the server ends
     */
    public record Private(String secret, Path scratch) {
        /** Leaves the secret out, so that it cannot reach a log. */
        @Override
        public String toString() {
            return scratch.toString();
        }
    }

    boolean isTemporary() {
        return ofOneProgram
                .filter(own -> storage.data().startsWith(own.scratch()))
                .isPresent();
    }

    /** Returns whether users must sign in. They must behind a proxy too, which lets others reach loopback. */
    public boolean needsAccounts() {
        return asksForAccounts || !host.isLoopbackAddress() || url.isPresent() || provider.isPresent();
    }

    /** Returns the path of the public address, such as {@code /isopleth}, or an empty text. */
    String path() {
        return url.map(URI::getPath)
                .or(() -> ofOneProgram.map(own -> "/" + own.secret()))
                .orElse("");
    }

    /** Browsers send a cookie to every port of a host, so servers that only their ports tell apart need different names. */
    String cookieName() {
        return url.isPresent() && url.get().getPort() < 0
                ? "ISOPLETH_SESSION"
                : "ISOPLETH_SESSION_"
                        + url.map(address -> (long) address.getPort())
                                .orElse(port == 0 ? ProcessHandle.current().pid() : port);
    }

    public boolean isBehindTls() {
        return url.filter(address -> address.getScheme().equals("https")).isPresent();
    }
}
