package org.isopleth.web.lab;

import com.vaadin.flow.component.dialog.Dialog;
import io.nayuki.qrcodegen.QrCode;
import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import org.isopleth.drawing.Drawing;
import org.isopleth.drawing.PaintedShape;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.CopyField;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.SvgImage;

/** Shows the current address of a lesson, as a link to copy and as a QR code. */
final class ClassLink {
    /** The white margin that a scanner needs around a QR code, in modules. */
    private static final int QUIET_ZONE = 4;

    private ClassLink() {}

    static void open(PageContext context, String href) {
        String link = context.base() + href;
        Dialog dialog = Forms.dialog(
                "Share this lesson",
                "Done",
                Elements.div(
                        "form class-link",
                        SvgImage.of(code(link)).image("A QR code of the link"),
                        new CopyField("Link", link),
                        Elements.span("help", accessNote(context))));
        dialog.setWidth("max(22rem, 62vh)");
        dialog.open();
    }

    private static String accessNote(PageContext context) {
        if (!context.site().hasAccounts()) {
            return "This server listens only on this computer. For a class, start it with --host 0.0.0.0.";
        }
        if (context.base().matches("https?://(localhost|127\\.[0-9.]+|\\[::1])[:/].*")) {
            return "This link works only on this computer. Open the lab by the address that the class will use, and share that.";
        }
        return context.workspace().lab().isOpen()
                ? "It opens this lesson with these settings, and asks for no sign-in."
                : "The open lab is switched off, so it asks for an account.";
    }

    private static Drawing code(String link) {
        QrCode code = QrCode.encodeText(link, QrCode.Ecc.LOW);
        Path2D dark = new Path2D.Double();
        for (int y = 0; y < code.size; y++) {
            for (int x = 0; x < code.size; x++) {
                if (code.getModule(x, y)) {
                    dark.append(new Rectangle2D.Double(QUIET_ZONE + x, QUIET_ZONE + y, 1, 1), false);
                }
            }
        }
        return new Drawing(
                code.size + 2 * QUIET_ZONE, code.size + 2 * QUIET_ZONE, PaintedShape.fill(dark, Color.BLACK)::paint);
    }
}
