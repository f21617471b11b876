package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.isopleth.revision.SpecSources;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.model.ViewVersion;

/** A run that an editor has saved outside its project stays hidden, and a move or a deletion says first what it does. */
class LentRunsTest extends GroupCase {
    private Workspace editor;
    private String lender;
    private StoredDataset secret;

    private void startWithASecret(DatabaseEngine engine) throws IOException {
        start(engine);
        editor = group.as(CallerKind.EDITOR);
        lender = owner.projects().create("Secret");
        owner.projects().setMember(lender, group.id(CallerKind.EDITOR), ProjectRole.EDITOR);
        secret = Tables.store(owner, lender, "secret.csv", Tables.gaussian(4, 100));
    }

    private ViewVersion lend() {
        return editor.views().save(group.view, 1, "", Tables.figureOf(secret));
    }

    private static String runOf(ViewVersion version) {
        return SpecSources.of(version.spec()).get(0);
    }

    private List<CallerKind> readersOf(String source) {
        return List.of(CallerKind.values()).stream()
                .filter(who -> group.as(who).access().maySee(source))
                .toList();
    }

    @OnEachDatabase
    void aMoveToTheLenderAndBackPublishesNothing(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        String lent = runOf(lend());

        owner.views().move(group.view, lender);
        assertThat(readersOf(lent)).containsExactlyInAnyOrder(CallerKind.OWNER, CallerKind.EDITOR);
        assertThatThrownBy(() -> open(group.as(CallerKind.GUEST), lent))
                .hasMessage("The run secret is not shared with guests.");
        assertThat(owner.views().effectsOfMoving(group.view, group.project).warnings())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith(
                                        "Versions with secret will not open for The viewer (viewer) and the view's guests."),
                        second -> assertThat(second)
                                .isEqualTo("This shares the samples of shear with The viewer (viewer)."));

        owner.views().move(group.view, group.project);
        assertThat(readersOf(lent)).containsExactlyInAnyOrder(CallerKind.OWNER, CallerKind.EDITOR);
    }

    @OnEachDatabase
    void savingAgainInTheLenderLetsAnOwnerShareTheRunAndMoveNamesIt(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        ViewVersion lent = lend();
        owner.views().move(group.view, lender);
        assertThatThrownBy(() -> owner.shareLinks().create(group.view, 2, false, false))
                .hasMessageContaining("Save the figure again");

        String again = runOf(owner.views().save(group.view, 2, "", lent.spec()));

        assertThat(group.holding(owner.shareLinks().create(group.view, 3, false, false))
                        .access()
                        .maySee(again))
                .isTrue();
        assertThat(owner.views().effectsOfMoving(group.view, group.project).warnings())
                .contains("This shares the samples of secret and shear with The viewer (viewer).");
    }

    @OnEachDatabase
    void aMoveNamesTheMembersWhoWillNotGetALentRun(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        String view = editor.views()
                .create(group.id(CallerKind.EDITOR), "Mine", "", Tables.figureOf(secret))
                .viewId();

        assertThat(editor.views().effectsOfMoving(view, group.project).warnings())
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("Versions with secret will not open for The viewer (viewer)."),
                        second -> assertThat(second)
                                .isEqualTo("This shares the samples of secret with The owner (owner)."));
        assertThat(owner.views()
                        .effectsOfMoving(group.view, group.id(CallerKind.OWNER))
                        .warnings())
                .isEmpty();
    }

    @OnEachDatabase
    void aMoveNamesTheGuestsOfALinkThatItResumes(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        owner.projects().setMember(group.project, group.id(CallerKind.EDITOR), ProjectRole.OWNER);
        owner.projects().setMember(group.project, group.id(CallerKind.OWNER), ProjectRole.VIEWER);

        assertThat(editor.views().effectsOfMoving(group.view, lender).warnings())
                .containsExactly("This shares the samples of shear with the view's guests.");
    }

    @OnEachDatabase
    void aMoverDoesNotLearnTheMembersOfAProjectThatTheyAreNotIn(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        lend();
        owner.projects().setMember(group.project, group.id(CallerKind.VIEWER), ProjectRole.OWNER);
        Workspace mover = group.as(CallerKind.VIEWER);
        String target = mover.projects().create("Next");
        mover.projects().setMember(target, group.id(CallerKind.EDITOR), ProjectRole.VIEWER);

        assertThat(mover.views().effectsOfMoving(group.view, target).warnings())
                .singleElement()
                .asString()
                .startsWith("The run secret is hidden from you");
    }

    @OnEachDatabase
    void deletingTheLenderIsWarnedOfAndOpensItsRunToNobody(DatabaseEngine engine) throws IOException {
        startWithASecret(engine);
        assertThat(owner.projects().warningOfDeleting(lender)).isEmpty();
        String lent = runOf(lend());
        owner.trash().put(TrashItem.Kind.DATASET, secret.id());
        owner.trash().purge(TrashItem.Kind.DATASET, secret.id());
        assertThat(owner.projects().warningOfDeleting(lender).orElseThrow())
                .startsWith("This project has lent secret to 1 view elsewhere.");

        owner.projects().delete(lender);

        assertThat(readersOf(lent)).isEmpty();
        for (Workspace reader : List.of(editor, group.as(CallerKind.GUEST))) {
            assertThatThrownBy(() -> open(reader, lent))
                    .hasMessageContaining("The run secret belonged to a project that has been deleted");
        }
        assertThatThrownBy(() -> owner.shareLinks().create(group.view, 2, false, false))
                .hasMessageContaining("has been deleted");
    }
}
