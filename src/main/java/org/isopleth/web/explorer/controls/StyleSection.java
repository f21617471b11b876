package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextArea;
import java.util.List;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.StyleJson;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;

/** The controls that give a figure a project's style, and that make a figure's look the style of a project. */
final class StyleSection {
    private final Workspace workspace;
    private final ExplorerNavigator editor;
    private final Select<Project> project =
            Elements.select("Of the project", List.of(), Project::title, chosen -> showState());
    private final Span state = Elements.span("help", "");
    private final TextArea text = new TextArea("As a file for extends");
    private final Div fault = Elements.alert();
    private final Button apply = Elements.button("Apply the style", () -> guarded(this::apply));
    private final Button keep;
    private final Button save;
    private final Div root;
    private List<Project> projects = List.of();
    private HouseStyle ofFigure = HouseStyle.NONE;
    private HouseStyle stored = HouseStyle.NONE;

    StyleSection(Workspace workspace, ExplorerNavigator editor) {
        this.workspace = workspace;
        this.editor = editor;
        keep = Elements.button(
                "Make this look the style",
                () -> guarded(() -> store(HouseStyle.lookOf(editor.address().spec()))));
        keep.getElement()
                .setAttribute(
                        "title", "The size, typeface, colours and labels of this figure replace the project's style.");
        save = Elements.button(
                "Save this text as the style",
                () -> guarded(() -> store(
                        text.getValue().isBlank() ? HouseStyle.NONE : StyleJson.read(text.getValue(), "The style"))));
        text.setWidthFull();
        root = Elements.section(
                "House style",
                project,
                state,
                Elements.div("style-actions", apply, keep),
                Elements.div("folds", Elements.collapsible("As text", text, new Div(save))),
                fault);
    }

    Div root() {
        return root;
    }

    private void guarded(Runnable change) {
        FailureMessages.runShowingErrorIn(fault, change);
    }

    private void apply() {
        editor.edit(workspace.projects().style(project.getValue().id())::appliedTo);
    }

    private void store(HouseStyle style) {
        workspace.projects().setStyle(project.getValue().id(), style);
        apply();
        showState();
    }

    /** Shows the projects, starting at that of the saved view or else of the first run. A guest has none. */
    void show(FigureSpec spec) {
        ofFigure = spec.style();
        List<Project> now =
                workspace.access().account().isPresent() ? workspace.projects().list() : List.of();
        root.setVisible(!now.isEmpty());
        if (!now.equals(projects) && !now.isEmpty()) {
            projects = now;
            String id = project.getOptionalValue().map(Project::id).orElseGet(() -> projectOf(spec));
            project.setItems(now);
            project.setValue(now.stream()
                    .filter(each -> each.id().equals(id))
                    .findFirst()
                    .orElse(now.get(0)));
            project.setVisible(now.size() > 1);
        }
        if (!now.isEmpty()) {
            showState();
        }
    }

    private String projectOf(FigureSpec spec) {
        String view = editor.address().first(FigureAddress.Field.VIEW);
        return view.isEmpty()
                        || !editor.address().first(FigureAddress.Field.LINK).isEmpty()
                ? workspace
                        .datasets()
                        .find(spec.datasets().get(0).source())
                        .map(StoredDataset::project)
                        .orElse("")
                : workspace.views().get(view).project();
    }

    private void showState() {
        HouseStyle style = workspace.projects().style(project.getValue().id());
        boolean mayEdit = project.getValue().role().covers(ProjectRole.EDITOR);
        boolean isNone = style.equals(HouseStyle.NONE);
        state.setText(
                style.equals(ofFigure)
                        ? isNone
                                ? "There is no style yet. New figures of the project's runs start from its style."
                                : "This figure has the style."
                        : isNone
                                ? "The project has no style, but this figure extends one."
                                : ofFigure.equals(HouseStyle.NONE)
                                        ? "This figure does not have the style."
                                        : "This figure has an earlier style, or another.");
        apply.setText(isNone ? "Remove its style" : "Apply the style");
        apply.setVisible(!style.equals(ofFigure));
        keep.setVisible(mayEdit);
        save.setVisible(mayEdit);
        text.setReadOnly(!mayEdit);
        if (!style.equals(stored)) { // Otherwise what is being typed stays.
            stored = style;
            text.setValue(isNone ? "" : StyleJson.write(style));
        }
    }
}
