package org.isopleth.workspace.store;

import java.time.Clock;

/** One object for each table of a database. The composition root gives each service only the tables that it needs. */
public record TableSet(
        AccountTable accounts,
        ProjectTable projects,
        MembershipTable memberships,
        OneTimeLinkTable oneTimeLinks,
        ApiTokenTable apiTokens,
        SignInTable signIns,
        UploadTable uploads,
        ViewTable views,
        ViewVersionTable versions,
        PaperContentTable paperContents,
        DatasetTable datasets,
        PinUseTable pinUses,
        SummaryTable summaries,
        ShareLinkTable shareLinks,
        CommentTable comments,
        SwitchTable switches,
        TrashRows trash) {
    public static TableSet of(Database database, Clock clock) {
        return new TableSet(
                new AccountTable(database),
                new ProjectTable(database),
                new MembershipTable(database),
                new OneTimeLinkTable(database),
                new ApiTokenTable(database, clock),
                new SignInTable(database, clock),
                new UploadTable(database),
                new ViewTable(database),
                new ViewVersionTable(database),
                new PaperContentTable(database),
                new DatasetTable(database),
                new PinUseTable(database),
                new SummaryTable(database),
                new ShareLinkTable(database),
                new CommentTable(database),
                new SwitchTable(database),
                new TrashRows(database));
    }
}
