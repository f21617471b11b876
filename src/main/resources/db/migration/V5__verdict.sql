-- The outcome of the verdict on convergence, for lists to show. It is null for a dataset that was stored without one.
alter table dataset add column verdict varchar(20);
