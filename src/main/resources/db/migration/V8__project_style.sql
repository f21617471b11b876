-- The house style of a project, as JSON. It is null if the project has none.
alter table project add column style varchar;
