package org.isopleth.web.manual;

import jakarta.servlet.ServletContext;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Supplier;
import org.isopleth.service.SiteAddresses;
import org.springframework.http.CacheControl;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.util.DigestUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Serves the manual to anyone, with no session. Nothing is read until it is first asked for. */
@Controller
@RequestMapping("/" + SiteAddresses.HELP)
class ManualRoutes {
    private static final int MAX_QUERY_LENGTH = 200;
    private static final MediaType HTML = new MediaType(MediaType.TEXT_HTML, StandardCharsets.UTF_8);

    private final String root;
    private final Supplier<Manual> manual;
    private final Supplier<ManualSearch> search;
    private final Supplier<WarningSections> warnings = SingletonSupplier.of(WarningSections::load);

    ManualRoutes(ServletContext server) {
        root = server.getContextPath() + "/" + SiteAddresses.HELP + "/";
        manual = SingletonSupplier.of(() -> new Manual(root));
        search = SingletonSupplier.of(() -> new ManualSearch(manual.get()));
    }

    @GetMapping("/{*rest}")
    ResponseEntity<byte[]> pageOrFile(@PathVariable String rest) {
        Optional<String> path = ManualFiles.pathOf(rest.replaceFirst("^/", ""));
        if (path.isEmpty()) {
            return html(HttpStatus.NOT_FOUND, layout().notFound());
        }
        return ManualFiles.isPage(path.get())
                ? html(HttpStatus.OK, layout().page(manual.get().page(path.get())))
                : file(path.get());
    }

    @GetMapping("/search")
    ResponseEntity<byte[]> search(@RequestParam(name = "q", defaultValue = "") String typed) {
        String query = shortened(typed);
        return html(HttpStatus.OK, layout().results(query, search.get().find(query)));
    }

    /** Leads to the section that explains a warning. One that this release does not know is searched for. */
    @GetMapping("/why")
    ResponseEntity<Void> why(@RequestParam(defaultValue = "") String warning) {
        String address = warnings.get()
                .sectionOf(warning)
                .orElseGet(() -> "search?q=" + URLEncoder.encode(shortened(warning), StandardCharsets.UTF_8));
        return ResponseEntity.status(HttpStatus.FOUND)
                .location(URI.create(root + address))
                .build();
    }

    private static String shortened(String query) {
        return query.substring(0, Math.min(query.length(), MAX_QUERY_LENGTH)).strip();
    }

    private ManualLayout layout() {
        return new ManualLayout(root, manual.get().contents());
    }

    private static ResponseEntity<byte[]> html(HttpStatus status, String page) {
        return withBody(ResponseEntity.status(status).contentType(HTML), page.getBytes(StandardCharsets.UTF_8));
    }

    /** A notebook or a table is downloaded. A browser shows the other files. */
    private static ResponseEntity<byte[]> file(String path) {
        MediaType type = MediaTypeFactory.getMediaType(path).orElse(MediaType.TEXT_PLAIN);
        ResponseEntity.BodyBuilder response = ResponseEntity.ok()
                .contentType(type.getType().equals("text") ? new MediaType(type, StandardCharsets.UTF_8) : type);
        if (path.endsWith(".ipynb") || path.endsWith(".csv")) {
            String name = path.substring(path.lastIndexOf('/') + 1);
            response.contentType(MediaType.APPLICATION_OCTET_STREAM)
                    .header(
                            HttpHeaders.CONTENT_DISPOSITION,
                            ContentDisposition.attachment()
                                    .filename(name)
                                    .build()
                                    .toString());
        }
        return withBody(response, ManualFiles.read(path));
    }

    /** The tag is weak, since Tomcat compresses nothing that has a strong one. */
    private static ResponseEntity<byte[]> withBody(ResponseEntity.BodyBuilder response, byte[] body) {
        return response.header("Content-Security-Policy", "default-src 'self'")
                .cacheControl(CacheControl.noCache())
                .eTag("W/\"" + DigestUtils.md5DigestAsHex(body) + "\"")
                .body(body);
    }
}
