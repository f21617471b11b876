package org.isopleth.web.ui;

import com.vaadin.flow.component.html.Image;
import java.util.Base64;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.ImageFormat;

/** A drawing as the source of an image, in which no script can run. Its size is in points. */
public record SvgImage(String source, double width, double height) {
    public static SvgImage of(Drawing drawing) {
        return new SvgImage(
                "data:" + ImageFormat.SVG.mediaType() + ";base64,"
                        + Base64.getEncoder().encodeToString(ImageFormat.SVG.render(drawing)),
                drawing.width(),
                drawing.height());
    }

    public Image image(String description) {
        Image image = new Image(source, description);
        image.addClassName("picture");
        image.getStyle().set("--points", Double.toString(width));
        return image;
    }
}
