package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.TemporaryStorageNote;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.SavedViews;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.ViewVersion;

/** A dialog that saves the current figure, as the next version of its view or as a new view. */
final class SaveDialog {
    private static final String NEW_VIEW = "As a new view";
    private static final String PANEL = "This panel";
    private static final String WHOLE = "The whole figure";

    private final PageContext context;
    private final ExplorerNavigator navigator;
    private final Optional<OpenView> editable;
    private final Runnable then;
    private final FigureTasks panelOrFigure;
    private final FigureTasks wholeFigure;
    private final List<String> panel;
    private final RadioButtonGroup<String> part = new RadioButtonGroup<>();
    private final RadioButtonGroup<String> mode = new RadioButtonGroup<>();
    private final TextField name;
    private final Select<Project> project;
    private final TextField note = Forms.text("Note (optional)", "");
    private final Div warnings = Elements.div("form");
    private final Div fault = Elements.alert();
    private final Button submit = Forms.primary("Save", this::submit);
    private final Dialog dialog = HelpLinks.addTo(Forms.dialog("Save this figure", "Cancel"), HelpTopic.SAVING);

    private SaveDialog(PageContext context, ExplorerNavigator navigator, Optional<OpenView> from, Runnable then) {
        this.context = context;
        this.navigator = navigator;
        this.then = then;
        // This fixes the figure as it is now, even if a presenter changes it meanwhile.
        panelOrFigure = navigator.background();
        wholeFigure = panelOrFigure.on(navigator.address().whole().spec());
        panel = navigator.address().all(FigureAddress.Field.PANEL);
        editable = from.filter(view -> view.allows(ProjectRole.EDITOR));
        name = Forms.text(
                "Name", from.map(view -> view.view().name() + " (copy)").orElse(""));
        project = Forms.choice("Project", context.projectsToEdit(), Project::title);
    }

    static void open(
            PageContext context, ExplorerNavigator navigator, Optional<OpenView> from, String reason, Runnable then) {
        new SaveDialog(context, navigator, from, then).show(reason);
    }

    private void show(String reason) {
        List<String> modes = Stream.concat(
                        editable.stream()
                                .map(view ->
                                        "As the next version of " + view.view().name()),
                        Stream.of(NEW_VIEW))
                .toList();
        mode.setAriaLabel("How to save");
        mode.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        mode.setItems(modes);
        mode.setVisible(editable.isPresent());
        mode.addValueChangeListener(change -> {
            name.setVisible(isNew());
            project.setVisible(isNew() && context.site().hasAccounts());
            showEffects();
        });
        project.addValueChangeListener(change -> showEffects());
        part.setAriaLabel("What to save");
        part.setItems(PANEL, WHOLE);
        part.setVisible(!panel.isEmpty());
        // A panel does not replace the figure that it came from, unless the user says so.
        part.addValueChangeListener(change -> {
            mode.setValue(part.isVisible() && PANEL.equals(part.getValue()) ? NEW_VIEW : modes.get(0));
            showEffects();
        });
        part.setValue(PANEL);

        dialog.add(Forms.form(
                this::submit,
                new Span(reason),
                TemporaryStorageNote.of(context),
                part,
                mode,
                name,
                project,
                warnings,
                note,
                Elements.span(
                        "help",
                        "A version keeps the samples that are shown now, even if the run is later changed or deleted."),
                fault));
        dialog.getFooter().add(submit);
        dialog.open();
        (isNew() ? name : note).focus();
    }

    /** Says who would see the samples, and who could not open the version. */
    private void showEffects() {
        warnings.removeAll();
        FailureMessages.runShowingErrorIn(fault, () -> {
            SavedViews views = context.workspace().views();
            SaveEffects effects = editable.filter(view -> !isNew())
                    .map(view -> views.effectsOfSaving(view.id(), work().spec()))
                    .orElseGet(() -> views.effectsOfCreating(project.getValue().id(), work().spec()));
            effects.warnings().forEach(warning -> warnings.add(HelpLinks.warning("caution", warning)));
            submit.setText(effects.shutsOut() ? "Save anyway" : "Save");
        });
        warnings.setVisible(warnings.getComponentCount() > 0);
    }

    private FigureTasks work() {
        return WHOLE.equals(part.getValue()) ? wholeFigure : panelOrFigure;
    }

    private boolean isNew() {
        return NEW_VIEW.equals(mode.getValue());
    }

    private void submit() {
        if (!submit.isEnabled()) {
            return;
        }
        submit.setEnabled(false);
        submit.setText("Saving…");
        UI ui = UI.getCurrent();
        CompletableFuture.supplyAsync(saving(), work().tasks())
                .whenComplete((version, failure) -> UiUpdates.apply(ui, () -> {
                    if (failure == null) {
                        saved(version);
                    } else {
                        submit.setEnabled(true);
                        submit.setText("Save");
                        showEffects();
                        fault.setText(FailureMessages.describe(failure));
                    }
                }));
    }

    private Supplier<ViewVersion> saving() {
        SavedViews views = context.workspace().views();
        FigureSpec spec = work().spec();
        String remark = note.getValue();
        String title = name.getValue();
        String projectId = project.getValue().id();
        Optional<OpenView> target = editable.filter(view -> !isNew());
        return () -> target.map(view -> views.save(view.id(), view.version().number(), remark, spec))
                .orElseGet(() -> views.create(projectId, title, remark, spec));
    }

    private void saved(ViewVersion version) {
        Forms.notice("Saved as version " + version.number() + "."
                + (version.skipsAnotherVersion()
                        ? " You started from version " + version.basedOn()
                                + ", so this version lacks the changes of the versions in between. They are all in"
                                + " the history."
                        : ""));
        if (dialog.isOpened()) {
            dialog.close();
            navigator.openVersion(
                    version.viewId(), version.number(), WHOLE.equals(part.getValue()) ? panel : List.of());
            then.run();
        }
    }
}
