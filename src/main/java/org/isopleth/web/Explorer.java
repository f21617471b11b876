package org.isopleth.web;

import static org.isopleth.web.Elements.div;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.server.Command;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.WorkPool;
import org.isopleth.figure.FigureSpec;
import org.isopleth.figure.TrianglePlot;
import org.isopleth.library.Library;
import org.isopleth.report.Labels;
import org.isopleth.report.LimitTable;
import org.isopleth.samples.BadInputException;

/** One tab's figure, table and controls, kept in step with its address. */
final class Explorer {
    private final Div page;
    private final Library library;
    private final AnalysisSession session;
    private final RunsSection runs;
    private final ParameterPicker parameters;
    private final StyleSection style;
    private final BoundsSection bounds;
    private final MoreSettings more;
    private final Div downloads;
    private final FigureCanvas canvas = new FigureCanvas();
    private final LimitsPane limits = new LimitsPane();
    private final WarningList warnings = new WarningList();
    private final Checkbox wholeTable = new Checkbox("All parameters");
    private final ProgressBar progress = new ProgressBar();
    private final Div working = div("working");
    private final Div fault = Elements.alert();

    Explorer(Div page, Library library, AnalysisSession session) {
        this.page = page;
        this.library = library;
        this.session = session;
        runs = new RunsSection(library, this::edit);
        parameters = new ParameterPicker(this::edit);
        style = new StyleSection(this::edit);
        bounds = new BoundsSection(this::edit);
        more = new MoreSettings(this::edit);
        downloads = Downloads.of(library, () -> address().spec(), session.background());
        wholeTable.addValueChangeListener(change -> {
            if (change.isFromClient()) {
                go(new FigureAddress(address().spec(), change.getValue()));
            }
        });
        Button stop = Elements.symbolButton("Stop", "Stop drawing", () -> fail("Stopped. Any change starts it again."));
        progress.getElement().setAttribute("aria-label", "Drawing the figure");
        working.add(progress, stop);
        Aside controls = new Aside(
                runs.root(),
                div("section", new H2("Parameters"), parameters),
                style.root(),
                bounds.root(),
                more.root());
        controls.addClassName("controls");
        Div results = div(
                "results", warnings.root(), div("limits", div("limits-heading", new H2("Limits"), wholeTable), limits));
        page.add(Elements.topBar(working, downloads), controls, new Main(div("stage", fault, canvas), results));
    }

    void open(QueryParameters query) {
        try {
            show(FigureAddress.of(query));
            page.removeClassName("no-figure");
        } catch (BadInputException refusal) {
            page.addClassName("no-figure");
            fail(String.valueOf(refusal.getMessage()));
        }
    }

    void close() {
        session.close(this);
    }

    private FigureAddress address() {
        return session.shownIn(this).orElseThrow();
    }

    private void edit(UnaryOperator<FigureSpec> change) {
        go(new FigureAddress(change.apply(address().spec()), address().wholeTable()));
    }

    private void go(FigureAddress next) {
        UI.getCurrent().navigate(FigureAddress.ROUTE, next.query());
    }

    private void show(FigureAddress address) {
        FigureSpec spec = address.spec();
        WorkPool.Job job = session.show(this, address);
        runs.show(spec);
        style.show(spec);
        more.show(spec);
        wholeTable.setValue(address.wholeTable());
        fault.setText("");
        warnings.clear();
        canvas.begin();
        limits.markStale();
        progress.setIndeterminate(true);
        working.setVisible(true);
        downloads.setVisible(true);
        Updates updates = new Updates(UI.getCurrent(), job, spec);
        new FigureWork(library, spec, job).stream(address.wholeTable(), updates).whenComplete((done, failure) -> {
            if (failure == null) {
                updates.push(this::finish);
            } else {
                String message = Faults.describe(failure);
                updates.push(() -> fail(message));
            }
        });
    }

    private void finish() {
        working.setVisible(false);
        canvas.end("done");
    }

    private void fail(String message) {
        session.stop(this);
        working.setVisible(false);
        downloads.setVisible(false);
        fault.setText(message);
        canvas.end("stale");
    }

    /** Carries one job's results to the page, unless a newer choice has cancelled that job. */
    private final class Updates implements FigureWork.Listener {
        private final UI ui;
        private final WorkPool.Job job;
        private final FigureSpec spec;

        Updates(UI ui, WorkPool.Job job, FigureSpec spec) {
            this.ui = ui;
            this.job = job;
            this.spec = spec;
        }

        void push(Command update) {
            Pushes.to(ui, () -> {
                if (!job.isCancelled()) {
                    update.execute();
                }
            });
        }

        @Override
        public void opened(List<RunFacts> facts, List<String> plotted) {
            push(() -> {
                for (int run = 0; run < facts.size(); run++) {
                    runs.card(run).show(facts.get(run));
                }
                parameters.show(spec, facts, plotted);
                bounds.show(spec, facts, plotted);
            });
        }

        @Override
        public void described(int run, Overview overview) {
            String prefix = spec.datasets().size() > 1
                    ? Labels.plain(spec.datasets().get(run).titleOr(overview.name())) + ": "
                    : "";
            push(() -> {
                runs.card(run).show(overview);
                warnings.addOnRun(
                        overview.warnings().stream().map(prefix::concat).toList());
            });
        }

        @Override
        public void laidOut(FigureCanvas.Frame frame, List<String> notes) {
            int size = frame.parameters().size();
            push(() -> {
                canvas.show(frame);
                warnings.addOnParameters(notes);
                progress.setValue(0);
                progress.setMax(size * (size + 1) / 2.0);
                progress.setIndeterminate(false);
            });
        }

        @Override
        public void drawn(TrianglePlot.Panel panel, String svg) {
            push(() -> {
                canvas.show(panel, svg);
                warnings.addOnParameters(panel.warnings());
                progress.setValue(progress.getValue() + 1);
            });
        }

        @Override
        public void tabulated(LimitTable table) {
            push(() -> {
                limits.show(table, spec);
                warnings.addOnParameters(
                        table.warnings().stream().map(warning -> warning.text()).toList());
            });
        }
    }
}
