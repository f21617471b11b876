package org.isopleth.web.lab;

import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import java.util.Set;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.Lessons;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;

/** The lab's route: the list of lessons, or the one that the address names. */
@Route(SiteAddresses.LAB)
public final class LabView extends GuardedView implements HasDynamicTitle {
    private static final long serialVersionUID = 1;

    private final transient AnalysisSession session;
    private transient @Nullable LessonPage page;

    LabView(PageContextFactory contexts, AnalysisSession session) {
        super(contexts, "lab");
        this.session = session;
    }

    @Override
    public boolean isForStudents(QueryParameters query) {
        return true;
    }

    @Override
    public Set<Topic> topics(Workspace workspace) {
        return workspace.topicsOfRights();
    }

    @Override
    public void checkAccess(PageContext context) {
        context.workspace().lab().requireAccess();
    }

    @Override
    public GuardedContent build(PageContext context) {
        return new GuardedContent() {
            @Override
            public void open(QueryParameters query) {
                close();
                removeAll();
                String id = query.getSingleParameter(LessonAddress.LESSON).orElse("");
                Optional<Lesson> lesson = Lessons.named(id);
                if (lesson.isPresent()) {
                    page = new LessonPage(context, session, lesson.get(), query, LabView.this::setAddress);
                    add(page.root());
                } else {
                    add(LessonList.of(
                            context,
                            LessonAddress.isOnProjector(query),
                            id.isEmpty()
                                    ? ""
                                    : "This address names a lesson that the lab does not have. Pick one below."));
                }
                getElement().executeJs("window.scrollTo(0, 0)");
            }

            @Override
            public void refresh() {
                // A lesson shows nothing that is stored.
            }

            @Override
            public void close() {
                Optional.ofNullable(page).ifPresent(LessonPage::close);
                page = null;
            }
        };
    }

    @Override
    public String getPageTitle() {
        return Optional.ofNullable(page).map(LessonPage::title).orElse("The lab") + " · Isopleth";
    }
}
