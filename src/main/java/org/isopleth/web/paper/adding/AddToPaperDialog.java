package org.isopleth.web.paper.adding;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.radiobutton.RadioButtonGroup;
import com.vaadin.flow.component.radiobutton.RadioGroupVariant;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.router.QueryParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperAddition;
import org.isopleth.paper.PaperNames;
import org.isopleth.revision.SpecSources;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.TemporaryStorageNote;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.Papers;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ViewVersion;

/** A dialog that puts a figure or a table into a paper, or into a new one, and builds it. */
public final class AddToPaperDialog {
    private static final SavedView NEW_PAPER = new SavedView("", "", "A new paper", 0, true);
    private static final String FIGURE = "The figure";
    private static final String TABLE = "Its table of limits";
    private static final int DIFFERENCES_SHOWN = 4;

    private final PageContext context;
    private final Papers papers;
    private final FigureSpec look;
    private final List<DatasetSpec> datasets;
    private final Optional<PaperItem> edited;
    private final RadioButtonGroup<String> kind = new RadioButtonGroup<>();
    private final Select<SavedView> paper;
    private final TextField paperName = Forms.text("Name of the paper", "");
    private final Select<Project> project;
    private final TextField name = Forms.text("Name of the file", "");
    private final Div differences = Elements.div("caution differences");
    private final RadioButtonGroup<PaperAddition.Choice> choice = new RadioButtonGroup<>();
    private final Div warnings = Elements.div("form");
    private Paper target = Paper.EMPTY;
    private String suggestedName = "";

    private AddToPaperDialog(
            PageContext context, FigureSpec look, List<DatasetSpec> datasets, Optional<PaperItem> from) {
        this.context = context;
        this.look = look;
        this.datasets = datasets;
        papers = context.workspace().papers();
        List<Project> projects = context.projectsToEdit();
        Set<String> ids = projects.stream().map(Project::id).collect(Collectors.toSet());
        List<SavedView> editable = papers.list().stream()
                .filter(each -> ids.contains(each.project()))
                .toList();
        paper = Forms.choice(
                "Paper", Stream.concat(editable.stream(), Stream.of(NEW_PAPER)).toList(), SavedView::name);
        paper.setVisible(!editable.isEmpty());
        project = Forms.choice("Project", projects, Project::title);
        Optional<SavedView> own = editable.stream()
                .filter(each ->
                        from.filter(item -> item.paperId().equals(each.id())).isPresent())
                .findFirst();
        own.ifPresent(paper::setValue);
        edited = from.filter(item -> own.isPresent());
    }

    /** Offers a figure and its table. The table is chosen at first if it is what the user is looking at. */
    public static void ofFigure(
            PageContext context,
            Supplier<Executor> executors,
            FigureSpec spec,
            boolean isTable,
            Optional<PaperItem> from) {
        new AddToPaperDialog(context, spec, spec.datasets(), from)
                .show(executors, from.map(PaperItem::isTable).orElse(isTable), true);
    }

    public static void ofTable(
            PageContext context, Supplier<Executor> executors, TableSpec table, Optional<PaperItem> from) {
        new AddToPaperDialog(context, table.look(), table.datasets(), from).show(executors, true, false);
    }

    private void show(Supplier<Executor> executors, boolean isTable, boolean offersBoth) {
        kind.setAriaLabel("What to add");
        kind.setItems(FIGURE, TABLE);
        kind.setValue(isTable ? TABLE : FIGURE);
        kind.setVisible(offersBoth);
        choice.setAriaLabel("What to do with those runs");
        choice.addThemeVariants(RadioGroupVariant.LUMO_VERTICAL);
        choice.setItems(PaperAddition.Choice.values());
        choice.setItemLabelGenerator(AddToPaperDialog::wordsFor);
        kind.addValueChangeListener(change -> suggestName());
        paper.addValueChangeListener(change -> Forms.attempt(this::showTarget));
        project.addValueChangeListener(change -> Forms.attempt(this::showEffects));
        name.addValueChangeListener(change -> showFile());
        showTarget();
        new BuildDialog(
                        edited.isPresent() ? "Save to the paper" : "Add to a paper",
                        edited.isPresent() ? "Save" : "Add",
                        executors,
                        this::prepare,
                        this::done)
                .open(
                        TemporaryStorageNote.of(context),
                        kind,
                        paper,
                        paperName,
                        project,
                        name,
                        differences,
                        choice,
                        warnings);
        (isNew() ? paperName : name).focus();
    }

    private static String wordsFor(PaperAddition.Choice choice) {
        return switch (choice) {
            case USE_THE_PAPERS -> "Use the paper's version";
            case CHANGE_THE_PAPERS -> "Use this version in the whole paper";
            case KEEP_BOTH -> "Keep both versions";
        };
    }

    private boolean isNew() {
        return paper.getValue().equals(NEW_PAPER);
    }

    private boolean isTable() {
        return TABLE.equals(kind.getValue());
    }

    private Optional<PaperItem> editedHere() {
        return edited.filter(item -> item.paperId().equals(paper.getValue().id()));
    }

    private PaperAddition additionTo(Paper base, FigureSpec wanted) {
        Map<String, PaperAddition.Origin> origins = new HashMap<>();
        return new PaperAddition(base, wanted, datasets, source -> origins.computeIfAbsent(source, papers::originOf));
    }

    private void showTarget() {
        String id = paper.getValue().id();
        target = isNew()
                ? Paper.EMPTY
                : context.workspace()
                        .paperFiles()
                        .open(id, papers.get(id).latest())
                        .paper();
        paperName.setVisible(isNew());
        project.setVisible(isNew() && context.site().hasAccounts());
        List<PaperAddition.Difference> found = additionTo(target, look).differences();
        differences.removeAll();
        differences.add(new Span(Numbers.count(found.size(), "run") + (found.size() == 1 ? " differs" : " differ")
                + " from the paper's:"));
        found.stream()
                .limit(DIFFERENCES_SHOWN)
                .forEach(
                        each -> differences.add(new Span(each.run() + ": " + String.join("; ", each.aspects()) + ".")));
        differences.setVisible(!found.isEmpty());
        choice.setVisible(!found.isEmpty());
        // A cut or a prior makes another result, which must neither be dropped nor reach other figures unasked.
        choice.setValue(
                found.stream()
                                .anyMatch(each -> each.isOtherPosterior()
                                        || (each.hasMoreEdits() && editedHere().isEmpty()))
                        ? PaperAddition.Choice.KEEP_BOTH
                        : editedHere().isPresent()
                                ? PaperAddition.Choice.CHANGE_THE_PAPERS
                                : PaperAddition.Choice.USE_THE_PAPERS);
        suggestName();
        showEffects();
    }

    /** Suggests a name, unless the user has typed one. */
    private void suggestName() {
        if (name.getValue().equals(suggestedName)) {
            List<String> parameters = look.parameters();
            String title = isTable()
                    ? "limits"
                    : parameters.isEmpty() || parameters.size() > 2
                            ? Option.idOf(look.kind())
                            : String.join("-", parameters);
            suggestedName = editedHere()
                    .filter(item -> item.isTable() == isTable())
                    .map(PaperItem::name)
                    .orElseGet(() -> PaperNames.suggested(title, "figure", namesIn(target, isTable())));
            name.setValue(suggestedName);
        }
        showFile();
    }

    private static Set<String> namesIn(Paper paper, boolean isTable) {
        return isTable ? paper.tables().keySet() : paper.figures().keySet();
    }

    private void showFile() {
        try {
            String file = fileOf(name.getValue().strip(), isTable());
            boolean replaces = target.nameOf(file).isPresent();
            name.setHelperText((replaces ? "This replaces " : "This makes ") + file + "."
                    + (replaces
                            ? ""
                            : isTable()
                                    ? " End the name in .csv or .md for another format."
                                    : " End the name in .png or .svg for another format."));
        } catch (BadInputException fault) {
            name.setHelperText("Use letters, digits and _ . + -");
        }
    }

    private static String fileOf(String name, boolean isTable) {
        return isTable ? PaperNames.fileOfTable(name) : PaperNames.fileOfFigure(name);
    }

    private void showEffects() {
        List<String> sources = SpecSources.of(datasets);
        SaveEffects effects = isNew()
                ? papers.effectsOfCreating(project.getValue().id(), sources)
                : papers.effectsOfAdding(paper.getValue().id(), sources);
        warnings.removeAll();
        effects.warnings().forEach(warning -> warnings.add(HelpLinks.warning("caution", warning)));
        warnings.setVisible(warnings.getComponentCount() > 0);
    }

    private BuildDialog.Build prepare() {
        boolean isTable = isTable();
        String typed = name.getValue().strip();
        String file = fileOf(typed, isTable);
        PaperAddition.Choice chosen = choice.getValue();
        UnaryOperator<Paper> add = base -> {
            String item = base.nameOf(file).orElse(typed);
            return isTable
                    ? additionTo(base, withTableParameters()).asTable(item, chosen)
                    : additionTo(base, withFigureParameters()).asFigure(item, chosen);
        };
        String note = (target.nameOf(file).isPresent() ? "Changed " : "Added ") + file;
        if (!isNew()) {
            String id = paper.getValue().id();
            return progress -> papers.change(id, note, last -> add.apply(last.paper()), progress);
        }
        if (paperName.getValue().isBlank()) {
            throw new BadInputException("Give the paper a name.");
        }
        String title = paperName.getValue();
        String projectId = project.getValue().id();
        return progress -> papers.create(
                projectId, title, note, add.apply(Paper.EMPTY.withStyle(PaperAddition.styleFrom(look))), progress);
    }

    /** A figure that names no parameters shows the usual few, which new chains must not change. */
    private FigureSpec withFigureParameters() {
        return look.parameters().isEmpty()
                        && !look.kind().isComposed()
                        && !look.kind().hasFunction()
                ? look.withParameters(OpenedSpec.of(look, context.workspace().datasets()::open)
                        .parameters())
                : look;
    }

    /** The table of a figure has the figure's parameters, but one in a paper that names none has them all. */
    private FigureSpec withTableParameters() {
        boolean isImplied = look.parameters().isEmpty()
                || look.kind().isComposed()
                || !look.rows().isEmpty();
        if (!isImplied || look.options().get(FigureOptions.TABLE_OF_ALL) || !datasets.equals(look.datasets())) {
            return look;
        }
        List<String> names =
                OpenedSpec.of(look, context.workspace().datasets()::open).parameters();
        return look.with(
                        FigureOptions.KIND,
                        names.size() > FigureSpec.MAX_PARAMETERS ? Option.idOf(FigureKind.FOREST) : "")
                .withRows(List.of())
                .withParameters(names);
    }

    private void done(ViewVersion version) {
        String address = SiteAddresses.ofPaper(version.viewId());
        if (editedHere().isPresent()) {
            // A table is edited in a dialog over the paper's page.
            UI.getCurrent()
                    .getChildren()
                    .filter(Dialog.class::isInstance)
                    .map(Dialog.class::cast)
                    .toList()
                    .forEach(Dialog::close);
            Forms.notice("Saved in version " + version.number() + ".");
            UI.getCurrent().navigate(SiteAddresses.PAPER, QueryParameters.of("view", version.viewId()));
        } else {
            Forms.notice("It is in the paper.", new Anchor(address, "Open the paper"));
        }
    }
}
