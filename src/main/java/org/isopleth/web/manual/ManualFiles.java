package org.isopleth.web.manual;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The files that the build copies into the jar for the manual. A <em>path</em> names one as the repository does, such as
 * {@code docs/use/grid.md}. An <em>address</em> names it below the server's {@code help/}, such as {@code use/grid}.
 */
final class ManualFiles {
    static final String INDEX = "docs/README.md";

    private static final String DOCS = "docs/";
    private static final Map<String, String> SPECIAL_ADDRESSES = Map.of(
            INDEX,
            "",
            "README.md",
            "about",
            "LICENSE",
            "LICENSE",
            "frontend/manual/manual.css",
            "manual.css",
            "frontend/manual/manual.js",
            "manual.js");

    /** No part starts with a dot, so no address leads out of the folder. */
    private static final Pattern ADDRESS = Pattern.compile("([\\w-]+/){0,8}[\\w-][\\w.-]*");

    private ManualFiles() {}

    static boolean isPage(String path) {
        return path.endsWith(".md");
    }

    static String addressOf(String path) {
        return SPECIAL_ADDRESSES.getOrDefault(
                path, path.replaceFirst("^" + DOCS, "").replaceFirst("\\.md$", ""));
    }

    /** Returns the path of the file at an address, if there is one. */
    static Optional<String> pathOf(String address) {
        return SPECIAL_ADDRESSES.keySet().stream()
                .filter(path -> addressOf(path).equals(address))
                .findFirst()
                .or(() -> Optional.of(address)
                        .filter(ADDRESS.asMatchPredicate())
                        .map(name -> DOCS + name + (name.contains(".") ? "" : ".md"))
                        .filter(path -> ManualFiles.class.getResource(resourceOf(path)) != null));
    }

    /** Returns the path that a relative link on a page leads to. The link must have no anchor. */
    static String resolve(String page, String link) {
        return link.isEmpty() ? page : URI.create(page).resolve(link).getPath();
    }

    static byte[] read(String path) {
        try (InputStream bytes = ManualFiles.class.getResourceAsStream(resourceOf(path))) {
            if (bytes == null) {
                throw new IllegalStateException("The manual links to " + path + ", which the jar does not hold");
            }
            return bytes.readAllBytes();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    static String text(String path) {
        return new String(read(path), StandardCharsets.UTF_8);
    }

    private static String resourceOf(String path) {
        return "/manual/" + path;
    }
}
