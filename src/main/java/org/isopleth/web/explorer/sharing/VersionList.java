package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.server.streams.DownloadEvent;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import org.isopleth.core.Timestamps;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.ViewVersion;

/** A dialog with the versions of a saved view. */
public final class VersionList {
    private final SavedViews views;
    private final ExplorerNavigator navigator;
    private final RebuiltOnChange<OpenView> rows = new RebuiltOnChange<>("datasets versions", this::rowsOf);
    private final Dialog dialog = Forms.dialog(
            "History",
            "Close",
            rows.root(),
            Elements.span("help after", "To bring an old version back, open it and save it."));

    VersionList(PageContext context, ExplorerNavigator navigator) {
        views = context.workspace().views();
        this.navigator = navigator;
        dialog.setWidth("42rem");
    }

    /** Returns the picture of a version, or a note in its place if the caller may not see one of its runs. */
    public static Component thumbnail(SavedViews views, String viewId, int version) {
        return opens(views, viewId, version)
                ? picture(views, viewId, version)
                : Elements.span("thumbnail withheld", "Has a run that you cannot see");
    }

    private static boolean opens(SavedViews views, String viewId, int version) {
        try {
            return views.hiddenRuns(viewId, version).isEmpty();
        } catch (RefusedException goneSinceListed) {
            return false;
        }
    }

    private static Image picture(SavedViews views, String viewId, int version) {
        Image image = new Image(
                (DownloadEvent event) -> {
                    try {
                        byte[] picture = views.thumbnail(viewId, version);
                        event.setContentType(ImageFormat.PNG.mediaType());
                        event.getOutputStream().write(picture);
                    } catch (RefusedException refusal) {
                        event.getResponse().setStatus(HttpServletResponse.SC_NOT_FOUND);
                    }
                },
                "");
        image.addClassName("thumbnail");
        image.getElement().setAttribute("loading", "lazy");
        return image;
    }

    void open(OpenView view) {
        rows.show(view);
        dialog.open();
    }

    void refresh(OpenView view) {
        if (dialog.isOpened()) {
            rows.show(view);
        }
    }

    private List<Component> rowsOf(OpenView view) {
        return views.history(view.id()).stream()
                .map(version -> row(version, view.version().number()))
                .toList();
    }

    private Component row(ViewVersion version, int shown) {
        int number = version.number();
        Div row = Forms.row(
                "Version " + number + (version.note().isEmpty() ? "" : ": " + version.note()),
                version.author() + " · " + Timestamps.format(version.saved())
                        + (version.skipsAnotherVersion() ? " · made from version " + version.basedOn() : ""),
                number == shown
                        ? Elements.span("badge plain", "on show")
                        : Forms.action("Open", "Open version " + number, () -> {
                            dialog.close();
                            navigator.openVersion(version.viewId(), number, List.of());
                        }));
        row.addComponentAsFirst(thumbnail(views, version.viewId(), number));
        return row;
    }
}
