-- An even sample of a type, whose batteries teach each other until a fade model is trained.
create index battery_sampled on battery (fleet_id, type_id, md5(id));

-- What an untrained type's batteries taught each other when its summaries were last marked as out of date.
create table health_peer_basis (
    fleet_id    text             not null,
    type_id     text collate "C" not null,
    fingerprint text             not null,
    primary key (fleet_id, type_id),
    foreign key (fleet_id, type_id) references battery_type on delete cascade
);

alter table health_summary
    add column warranted_percent    double precision,
    add column reaches_warranted_at timestamptz;

-- Every end of life is forecast anew.
insert into health_change (fleet_id, battery_id, cause, awaited, due_at)
select fleet_id, id, 'model', true, now() from battery
on conflict (fleet_id, battery_id, cause) do update set changed_at = excluded.changed_at;
