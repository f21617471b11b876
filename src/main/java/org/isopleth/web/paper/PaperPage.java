package org.isopleth.web.paper;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.isopleth.core.NameLists;
import org.isopleth.paper.BuildRecord;
import org.isopleth.service.SiteAddresses;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.web.paper.adding.BuildProgress;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.ViewVersion;

/** The page of a paper. It shows the version that its address names, or else follows the latest. */
final class PaperPage implements GuardedContent {
    private final PageContext context;
    private final Workspace workspace;
    private final PaperActions actions;
    private final PaperHeading heading;
    private final RebuiltOnChange<News> news = new RebuiltOnChange<>("paper-news", this::newsOf);
    private final RebuiltOnChange<OpenPaper> body = new RebuiltOnChange<>("paper-body", this::sectionsOf);
    private final Main root;
    private QueryParameters query = QueryParameters.empty();
    private Optional<OpenPaper> shown = Optional.empty();

    /** The runs that have new chains, and who would see those. */
    private record News(String id, List<String> runs, List<String> effects, boolean mayRebuild) {}

    PaperPage(PageContext context, AnalysisSession session) {
        this.context = context;
        workspace = context.workspace();
        actions = new PaperActions(context, session, new BuildProgress(), this::built);
        heading = new PaperHeading(actions, this::go);
        root = new Main(heading.root(), actions.progress().root(), news.root(), body.root());
    }

    Main root() {
        return root;
    }

    Optional<String> name() {
        return shown.map(open -> open.view().name());
    }

    @Override
    public void open(QueryParameters newQuery) {
        query = newQuery;
        refresh();
    }

    @Override
    public void refresh() {
        boolean byLink = !context.caller().link().isEmpty();
        SavedView view =
                byLink ? workspace.shareLinks().target() : workspace.papers().get(FigureAddress.Field.VIEW.in(query));
        String asked = FigureAddress.Field.VERSION.in(query);
        if (!asked.matches("\\d{0,9}")) {
            throw RefusedException.notFound("That version");
        }
        int number = asked.isEmpty() ? view.latest() : Integer.parseInt(asked);
        boolean isSame = shown.filter(
                        old -> old.id().equals(view.id()) && old.version().number() == number)
                .isPresent();
        // A version never changes, so only the right to it is checked again.
        PaperVersion version =
                isSame && workspace.views().hiddenRuns(view.id(), number).isEmpty()
                        ? shown.orElseThrow().version()
                        : workspace.paperFiles().open(view.id(), number);
        var open = new OpenPaper(
                view,
                version,
                workspace.access().roleIn(view.project()),
                workspace.paperFiles().offersSamples(view.id()));
        shown = Optional.of(open);
        heading.show(open);
        news.show(newChains(open));
        body.show(open);
    }

    private void go(OptionalInt version) {
        QueryParameters latest = query.excluding("version");
        UI.getCurrent()
                .navigate(
                        SiteAddresses.PAPER,
                        version.isPresent() ? latest.merging("version", Integer.toString(version.getAsInt())) : latest);
    }

    private void built(ViewVersion version) {
        Forms.notice("Version " + version.number() + " is up to date.");
        go(OptionalInt.empty());
    }

    private News newChains(OpenPaper open) {
        Map<String, StoredDataset> newer =
                open.isLatest() && open.role().isPresent() ? workspace.papers().newChains(open.version()) : Map.of();
        return new News(
                open.id(),
                open.paper().runsOf(newer.keySet()),
                newer.isEmpty() || !open.isEditable()
                        ? List.of()
                        : workspace
                                .papers()
                                .effectsOfAdding(
                                        open.id(),
                                        newer.values().stream()
                                                .map(StoredDataset::source)
                                                .sorted()
                                                .toList())
                                .warnings(),
                open.isEditable());
    }

    private List<Component> newsOf(News state) {
        if (state.runs().isEmpty()) {
            return List.of();
        }
        Div words = Elements.div(
                "words",
                Elements.span("title", "There are new chains for " + NameLists.brief(state.runs()) + "."),
                Elements.span("help", "The files and numbers below are still those of the earlier chains."));
        state.effects().forEach(effect -> words.add(Elements.span("help", effect)));
        Div banner = Elements.div("caution rebuild-offer", words);
        if (state.mayRebuild()) {
            banner.add(Forms.primary("Rebuild with the new chains", () -> heading.rebuild(state.id())));
        }
        return List.of(banner);
    }

    private List<Component> sectionsOf(OpenPaper open) {
        List<Component> sections = new ArrayList<>();
        List<String> unconverged = open.build().unconverged();
        if (!unconverged.isEmpty()) {
            Div alert = Elements.div("alert unconverged");
            alert.setText("Not converged, or with too few samples: " + NameLists.brief(unconverged)
                    + ". Do not print their limits yet. The list of runs says why.");
            sections.add(alert);
        }
        List<String> others = open.build().runs().stream()
                .filter(run -> Optional.ofNullable(open.paper().runs().get(run.name()))
                        .flatMap(spec -> spec.options().find(DatasetOptions.FINGERPRINT))
                        .filter(recorded -> !recorded.equals(run.fingerprint()))
                        .isPresent())
                .map(BuildRecord.RunNumbers::name)
                .toList();
        if (!others.isEmpty()) {
            sections.add(HelpLinks.warning(
                    "caution",
                    "The samples here are not those that the paper's file was made from, for " + NameLists.brief(others)
                            + ". The list of runs names their datasets."));
        }
        PaperChanges.of(workspace.paperFiles(), open).ifPresent(sections::add);
        sections.addAll(new PaperFileCards(actions, open).sections());
        sections.add(new PaperNumbers(actions, open).root());
        sections.add(new PaperRunList(actions, open).root());
        return sections;
    }
}
