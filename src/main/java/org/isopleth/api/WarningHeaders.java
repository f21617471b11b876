package org.isopleth.api;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;

/** Sends the warnings that the command line writes to stderr as one response header, a JSON array in ASCII. */
final class WarningHeaders {
    private static final String NAME = "Isopleth-Warnings";

    /** Proxies refuse an answer whose headers pass 4 kB. */
    private static final int MAX_CHARACTERS = 2800;

    private static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private WarningHeaders() {}

    static void add(HttpServletResponse response, List<String> warnings) throws IOException {
        List<String> all = warnings.stream().distinct().toList();
        List<String> kept = new ArrayList<>();
        int length = 0;
        for (String warning : all) {
            int more = JSON.writeValueAsString(warning).length() + 1;
            if (length + more <= MAX_CHARACTERS) {
                kept.add(warning);
                length += more;
            }
        }
        if (kept.size() < all.size()) {
            kept.add("There is no room here for " + Numbers.count(all.size() - kept.size(), "more warning") + ".");
        }
        response.setHeader(NAME, JSON.writeValueAsString(kept));
    }
}
