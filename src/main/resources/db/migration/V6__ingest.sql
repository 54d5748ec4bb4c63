-- What a battery's uploads have shown of its logger, for later batches that are too short to show it.
create table logger_habit (
    fleet_id           text             not null,
    battery_id         text collate "C" not null,
    discharge_positive boolean,
    soc_as_fraction    boolean,
    primary key (fleet_id, battery_id),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

-- Where recordings without a clock were placed. Times are microseconds: the origin since 1970, the others since it.
create table placed_recording (
    fleet_id      text             not null,
    battery_id    text collate "C" not null,
    origin_micros bigint           not null,
    first_micros  bigint           not null,
    last_micros   bigint           not null,
    fingerprint   bigint           not null,
    primary key (fleet_id, battery_id, origin_micros),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);
