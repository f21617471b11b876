package org.isopleth.web.paper.adding;

import java.util.Optional;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.web.session.FigureAddress;

/**
 * A figure or a table of a paper that is open for editing.
 *
 * @param file the name of its file, such as {@code w0wa.pdf}
 */
public record PaperItem(String paperId, String file) {
    /** Returns the one that an address of the Explorer names. */
    public static Optional<PaperItem> in(FigureAddress address) {
        return Optional.of(new PaperItem(
                        address.first(FigureAddress.Field.PAPER), address.first(FigureAddress.Field.FILE)))
                .filter(item -> !item.paperId().isEmpty() && !item.file().isEmpty());
    }

    public boolean isTable() {
        return ImageFormat.ofFile(file).isEmpty();
    }

    /** Returns its name, which has no ending if the file has the usual one. */
    String name() {
        return file.replaceFirst("\\.(pdf|tex)$", "");
    }
}
