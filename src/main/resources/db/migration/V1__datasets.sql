create table dataset (
    id varchar(36) primary key,
    name varchar not null,
    upload varchar(36) not null,
    run_id varchar not null,
    format varchar(32) not null,
    chains integer not null,
    row_count integer not null,
    parameters integer not null,
    r_minus_1 double precision,
    corrections varchar not null,
    added timestamp with time zone not null
);
