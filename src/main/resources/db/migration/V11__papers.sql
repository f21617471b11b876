-- A paper is a saved view whose versions hold a paper's JSON, so it has the same pinned samples, links and trash.
alter table saved_view add column is_paper boolean default false not null;

-- The hash under which paper_content has the record of the version's build. It is null for a figure.
alter table view_version add column build varchar(64);

-- The files of all a paper's versions, each stored once under its hash. A large one is cut into parts.
create table paper_content (
    view_id varchar(36) not null references saved_view on delete cascade,
    hash varchar(64) not null,
    part integer not null,
    content bytea not null,
    primary key (view_id, hash, part)
);
