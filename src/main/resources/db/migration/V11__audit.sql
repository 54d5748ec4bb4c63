-- Who changed what. A row is written in the transaction of its change, and outlasts the key and the thing it names.
create table audit_entry (
    fleet_id   text        not null references fleet on delete cascade,
    id         bigint      generated always as identity,
    time       timestamptz not null,
    actor      text        not null, -- key:<id>, token:<subject> or service
    action     text        not null,
    target     text        not null,
    detail     text,
    request_id text,
    primary key (fleet_id, id)
);

create trigger audit_entry_is_immutable before update on audit_entry
    for each row execute function refuse_update();
