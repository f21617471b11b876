-- What an administrator has switched off for the whole server. Anything that has no row is on.
create table switched_off (
    name varchar(32) primary key
);
