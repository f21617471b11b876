-- A session lasts only while session_epoch stays as it was at sign-in.
create table account (
    id varchar(36) primary key,
    login varchar unique,
    name varchar not null,
    password_hash varchar,
    sso_identity varchar unique,
    administrator boolean not null,
    disabled boolean not null,
    quota bigint,
    session_epoch integer not null
);

-- An account's private project has the account's id.
create table project (
    id varchar(36) primary key,
    name varchar not null
);

create table membership (
    project_id varchar(36) not null references project,
    account_id varchar(36) not null references account,
    role varchar(16) not null,
    primary key (project_id, account_id)
);

create table ticket (
    hash varchar(64) primary key,
    purpose varchar(16) not null,
    made_by varchar(36) references account,
    account_id varchar(36) references account,
    project_id varchar(36) references project,
    role varchar(16) not null,
    note varchar not null,
    expires timestamp with time zone not null
);

create table api_token (
    hash varchar(64) primary key,
    account_id varchar(36) not null references account,
    name varchar not null,
    created timestamp with time zone not null
);

-- bytes is null until the folder has been measured.
create table upload (
    id varchar(36) primary key,
    account_id varchar(36) not null references account,
    bytes bigint
);

create table saved_view (
    id varchar(36) primary key,
    project_id varchar(36) not null references project,
    name varchar not null,
    binned timestamp with time zone
);

create table view_version (
    view_id varchar(36) not null references saved_view on delete cascade,
    number integer not null,
    spec varchar not null,
    thumbnail bytea not null,
    note varchar not null,
    account_id varchar(36) not null references account,
    based_on integer not null,
    saved timestamp with time zone not null,
    bytes bigint not null,
    primary key (view_id, number)
);

create table share_link (
    token varchar(64) primary key,
    view_id varchar(36) not null references saved_view on delete cascade,
    first_version integer not null,
    follows boolean not null,
    downloads boolean not null,
    made_by varchar(36) not null references account,
    created timestamp with time zone not null
);

create table view_comment (
    id varchar(36) primary key,
    view_id varchar(36) not null references saved_view on delete cascade,
    version integer not null,
    panel varchar not null,
    account_id varchar(36) not null references account,
    body varchar not null,
    written timestamp with time zone not null
);

-- Whoever works with no sign-in. The first administrator takes this account over, by giving it a login.
insert into account (id, name, administrator, disabled, session_epoch) values ('local', 'You', true, false, 0);
insert into project (id, name) values ('local', 'Private');
insert into membership (project_id, account_id, role) values ('local', 'local', 'OWNER');
insert into upload (id, account_id) select distinct upload, 'local' from dataset;

alter table dataset alter column upload drop not null;
alter table dataset add column live_folder varchar;
alter table dataset add column project_id varchar(36);
alter table dataset add column view_id varchar(36);
alter table dataset add column origin_id varchar(36);
alter table dataset add column account_id varchar(36);
alter table dataset add column binned timestamp with time zone;
update dataset set project_id = 'local', account_id = 'local';
alter table dataset alter column account_id set not null;
alter table dataset add foreign key (upload) references upload;
alter table dataset add foreign key (project_id) references project;
alter table dataset add foreign key (account_id) references account;
alter table dataset add foreign key (view_id) references saved_view on delete cascade;

create table pin_use (
    dataset_id varchar(36) not null references dataset on delete cascade,
    version integer not null,
    primary key (dataset_id, version)
);
