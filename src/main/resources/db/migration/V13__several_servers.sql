-- What the servers of one PostgreSQL database share while they run. These tables stay empty on H2, and are in no backup.

-- A browser that is signed in. Its cookie has the secret of which this is the hash.
create table sign_in (
    hash varchar(64) primary key,
    account_id varchar(36) not null references account,
    session_epoch integer not null,
    used timestamp with time zone not null
);

-- The recent attempts at a password. The login and the address are hashes, and an empty one stands for all.
create table password_attempt (
    login varchar(64) not null,
    address varchar(64) not null,
    attempts integer not null,
    expires timestamp with time zone not null,
    primary key (login, address)
);

-- A page that has a view open. The account is empty for a guest.
create table open_page (
    id varchar(36) primary key,
    server integer not null,
    view_id varchar(36) not null,
    account_id varchar(36) not null,
    name varchar not null,
    entered timestamp with time zone default current_timestamp not null
);
create index open_page_view on open_page (view_id);

create table presentation (
    view_id varchar(36) primary key,
    page_id varchar(36) not null references open_page on delete cascade,
    slide varchar not null
);
