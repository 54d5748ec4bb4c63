create table training_job (
    fleet_id    text             not null,
    id          text collate "C" not null,
    type_id     text collate "C" not null,
    kind        text             not null,
    batteries   text[], -- null: all of the type
    seed        bigint           not null,
    options     text             not null,
    state       text             not null,
    progress    double precision not null,
    attempts    integer          not null,
    version     integer,
    problem_status integer,
    problem_detail text,
    created_at  timestamptz      not null,
    finished_at timestamptz,
    primary key (fleet_id, id),
    foreign key (fleet_id, type_id) references battery_type on delete cascade
);

create table model_version (
    fleet_id text             not null,
    type_id  text collate "C" not null,
    kind     text             not null,
    version  integer          not null,
    job_id   text             not null,
    report   text             not null, -- JSON: provenance, options, evaluation, diagnostics, validity
    exposure text             not null, -- JSON: the units that it was trained on, with their held-out errors
    artifact text             not null, -- JSON, exactly as it is downloaded
    primary key (fleet_id, type_id, kind, version),
    unique (fleet_id, job_id),
    foreign key (fleet_id, type_id) references battery_type on delete cascade
);

create function refuse_update() returns trigger language plpgsql as
$$ begin raise exception '% is immutable', tg_table_name; end $$;

create trigger model_version_is_immutable before update on model_version
    for each row execute function refuse_update();

create table active_model (
    fleet_id text             not null,
    type_id  text collate "C" not null,
    kind     text             not null,
    version  integer          not null,
    primary key (fleet_id, type_id, kind),
    foreign key (fleet_id, type_id, kind, version) references model_version on delete cascade
);

-- The queue of db-scheduler, in the columns that it asks for. An instance is named fleet/job.
create table scheduled_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            bytea,
    execution_time       timestamptz not null,
    priority             smallint,
    picked               boolean     not null,
    picked_by            text,
    last_heartbeat       timestamptz,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    version              bigint      not null,
    primary key (task_name, task_instance)
);
