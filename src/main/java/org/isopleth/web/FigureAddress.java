package org.isopleth.web;

import com.vaadin.flow.router.QueryParameters;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.isopleth.figure.FigureSpec;
import org.isopleth.figure.SpecJson;
import org.isopleth.samples.BadInputException;

/**
 * The whole state of the Explorer, as it stands in the address: the spec's JSON, deflated and in URL-safe Base64.
 *
 * @param wholeTable whether the table lists all the parameters, not only the plotted ones
 */
record FigureAddress(FigureSpec spec, boolean wholeTable) {
    static final String ROUTE = "explore";
    private static final int MOST_BYTES = 1 << 17;

    static FigureAddress of(QueryParameters query) {
        String packed = query.getSingleParameter("figure")
                .orElseThrow(() -> new BadInputException("This address names no figure. Pick a run on the home page."));
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(packed)))) {
            String json = new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8);
            boolean wholeTable =
                    query.getSingleParameter("table").filter("all"::equals).isPresent();
            return new FigureAddress(SpecJson.read(json, "This link"), wholeTable);
        } catch (IOException | IllegalArgumentException fault) {
            throw new BadInputException("This link is damaged. Check that all of it was copied.", fault);
        }
    }

    QueryParameters query() {
        byte[] json = SpecJson.write(spec, false).getBytes(StandardCharsets.UTF_8);
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(json))) {
            Map<String, String> query = new LinkedHashMap<>();
            query.put("figure", Base64.getUrlEncoder().withoutPadding().encodeToString(in.readAllBytes()));
            if (wholeTable) {
                query.put("table", "all");
            }
            return QueryParameters.simple(query);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    String href() {
        return ROUTE + "?" + query().getQueryString();
    }
}
