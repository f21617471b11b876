-- The burn-in with which a dataset's new figures start, as ignore_rows takes it, and its tags, one on each line.
alter table dataset add column burn_in varchar default '' not null;
alter table dataset add column tags varchar default '' not null;

-- What the grid shows of a run. The id is a hash of the run's place, its settings and the program.
-- Any row may be deleted, and is then made again. Lists have one item on each line.
create table run_summary (
    id varchar(64) primary key,
    files varchar(64) not null,
    error varchar,
    verdict varchar(20),
    chains integer,
    row_count integer,
    burn_in double precision,
    effective_samples double precision,
    r_minus_1 double precision,
    parameters integer,
    warnings varchar,
    limit_names varchar
);

create table run_limit (
    summary_id varchar(64) not null references run_summary on delete cascade,
    name varchar not null,
    mean double precision,
    sd double precision,
    confidence double precision not null,
    kind varchar(20) not null,
    lower_end double precision,
    upper_end double precision,
    latex varchar not null,
    warnings varchar not null,
    primary key (summary_id, name)
);
