alter table logger_habit
    -- The units that the values of columns have shown, as a JSON object of headers and units.
    add column units                text,
    -- While the current's sign is only assumed: the header that it comes under, and the time after which that holds.
    add column assumed_header       text,
    add column assumed_after_micros bigint;

-- Rows whose time cannot be true. They are no part of history, and are kept so that nothing is lost.
create table misdated_sample (
    fleet_id    text             not null,
    battery_id  text collate "C" not null,
    time_micros bigint           not null,
    -- A hash of the readings, since a stopped clock gives many rows one time.
    fingerprint bigint           not null,
    readings    text             not null,
    primary key (fleet_id, battery_id, time_micros, fingerprint),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);
