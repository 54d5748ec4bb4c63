-- A battery's blocks never overlap in time, and never split an instant. Times are microseconds since 1970.
create table sample_block (
    fleet_id     text             not null,
    battery_id   text collate "C" not null,
    first_micros bigint           not null,
    last_micros  bigint           not null,
    row_count    integer          not null,
    columns      bytea            not null,
    primary key (fleet_id, battery_id, first_micros),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

-- Compressed already.
alter table sample_block alter column columns set storage external;
