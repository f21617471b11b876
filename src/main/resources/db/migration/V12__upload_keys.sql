-- A client may give an upload a key, such as a hash of its samples, and later ask for it in place of sending them again.
-- The number of runs that were stored of it shows whether they are all still there.
alter table upload add column client_key varchar(128);
alter table upload add column keyed_runs integer;
create index upload_client_key on upload (client_key);
