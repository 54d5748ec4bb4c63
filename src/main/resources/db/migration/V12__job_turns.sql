-- An instance in scheduled_tasks is now a turn at the queue, which runs whichever job is next.
alter table training_job
    add turn       text,                       -- the instance that runs it
    add started_at timestamptz,                -- of the latest attempt
    add handovers  integer not null default 0; -- attempts that ended because their replica was stopped

update training_job set state = 'QUEUED' where state = 'RUNNING';

create index unfinished_job on training_job (fleet_id, id) where finished_at is null;
create index job_by_start on training_job (fleet_id, started_at);
