-- The size and CRC-32C of each stored file. A server fills this in for the uploads that it already has.
-- A name may be longer than an index allows, so it is not part of the key.
create table upload_file (
    upload_id varchar(36) not null references upload on delete cascade,
    file_index integer not null,
    name varchar not null,
    bytes bigint not null,
    crc bigint not null,
    primary key (upload_id, file_index)
);
