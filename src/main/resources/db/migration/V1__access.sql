create table fleet (
    id         text primary key,
    created_at timestamptz not null default now()
);

create table api_key (
    fleet_id   text        not null references fleet on delete cascade,
    id         text collate "C" not null,
    sha256     text        not null,
    role       text        not null,
    name       text,
    batteries  text[], -- null: every battery of the fleet
    created_at timestamptz not null,
    primary key (fleet_id, id),
    unique (fleet_id, sha256)
);
