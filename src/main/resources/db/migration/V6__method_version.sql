-- The version of the estimates with which a view was saved. The page of an older one says what now draws differently.
alter table view_version add column method_version integer default 1 not null;
