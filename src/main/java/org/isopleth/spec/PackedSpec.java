package org.isopleth.spec;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import org.isopleth.core.BadInputException;

/** Packs a spec into one word for addresses and exported figures: its JSON, deflated and in URL-safe Base64. */
public final class PackedSpec {
    private static final int MAX_BYTES = 1 << 21;

    private PackedSpec() {}

    public static String pack(FigureSpec spec) {
        byte[] json = SpecJson.write(spec, false).getBytes(StandardCharsets.UTF_8);
        try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(json))) {
            return Base64.getUrlEncoder().withoutPadding().encodeToString(in.readAllBytes());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Unpacks a spec. The origin starts any error message. */
    public static FigureSpec unpack(String packed, String origin) {
        try (InputStream in = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(packed)))) {
            return SpecJson.read(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8), origin);
        } catch (IOException | IllegalArgumentException fault) {
            throw new BadInputException(origin + " is damaged. Check that all of it was copied.", fault);
        }
    }
}
