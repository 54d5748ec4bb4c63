-- A battery's last block, while it is small. Live telemetry rewrites it in place: no indexed column changes and its page
-- has room, so the old version is cleared without a vacuum. Once it is full it moves to sample_block, to stay.
create table sample_tail (
    fleet_id     text             not null,
    battery_id   text collate "C" not null,
    first_micros bigint           not null,
    last_micros  bigint           not null,
    row_count    integer          not null,
    columns      bytea            not null,
    primary key (fleet_id, battery_id),
    foreign key (fleet_id, battery_id) references battery on delete cascade
) with (fillfactor = 25, toast_tuple_target = 8160);

alter table sample_tail alter column columns set storage external;

create view all_sample_blocks as
select * from sample_block
union all
select * from sample_tail;

-- Of a long rest: its totals at a recent sample, from which the next batch goes on.
alter table segment add column waypoint double precision[];
