package org.isopleth.drawing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The image formats in which a figure can be written. None needs an installed font. */
public enum ImageFormat {
    PDF("application/pdf"),
    SVG("image/svg+xml"),
    PNG("image/png");

    private final String mediaType;

    ImageFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public static Optional<ImageFormat> ofFile(String name) {
        return Arrays.stream(values())
                .filter(format -> name.toLowerCase(Locale.ROOT).endsWith("." + format.extension()))
                .findFirst();
    }

    public String extension() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String mediaType() {
        return mediaType;
    }

    /**
     * What a file holds beside its picture.
     *
     * @param note ASCII text that the file carries unseen
     * @param dpi for a PNG; by default 300, or less if that would be huge
     */
    public record Extras(String note, Optional<Double> dpi) {}

    /** Returns a PNG whose longer side has this many pixels. */
    public static byte[] preview(Drawing drawing, double pixels) {
        double dpi = 72 * pixels / Math.max(drawing.width(), drawing.height());
        return PNG.render(drawing, new Extras("", Optional.of(dpi)));
    }

    public byte[] render(Drawing drawing) {
        return render(drawing, new Extras("", Optional.empty()));
    }

    public byte[] render(Drawing drawing, Extras extras) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            switch (this) {
                case PDF -> PdfWriter.write(drawing, extras.note(), out);
                case SVG -> SvgWriter.write(drawing, extras.note(), out);
                case PNG -> PngWriter.write(drawing, extras, out);
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        return out.toByteArray();
    }
}
