-- How many times a dataset has been given samples, counted from 1.
-- An earlier revision is a dataset of its own in the trash, with no view_id and with the dataset's id as its origin_id.
alter table dataset add column revision integer default 1 not null;
