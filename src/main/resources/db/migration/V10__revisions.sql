-- How many times a dataset has been given samples, counted from 1.
alter table dataset add column revision integer default 1 not null;
