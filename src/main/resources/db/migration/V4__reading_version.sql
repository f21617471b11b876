-- The version of the readers with which a dataset was stored. The page of an older one says what is now read differently.
alter table dataset add column reading_version integer default 1 not null;
