-- The transaction that last changed the battery, its type or its history. A replica's caches go by it.
alter table battery add column revision bigint not null default pg_current_xact_id()::text::bigint;

-- What is known of each battery's health, as of its last data. Nothing in a row depends on today's date.
create table health_summary (
    fleet_id              text             not null,
    battery_id            text collate "C" not null,
    type_id               text collate "C" not null,
    tags                  text[]           not null default '{}',
    retired_at            timestamptz,                            -- the year 1 for a retirement that has no time
    status_rank           smallint         not null default 2,    -- 0 replace, 1 watch, 2 unknown, 3 ok
    urgency               double precision not null default 0,    -- lower is more urgent
    reasons               text[]           not null default '{Its health has not been worked out yet.}',
    flags                 text[]           not null default '{}',
    rated_capacity_ah     double precision,
    soh_percent           double precision,
    soh_low_percent       double precision,
    soh_high_percent      double precision,
    loss_percent_per_year double precision,
    loss_low_percent      double precision,
    loss_high_percent     double precision,
    measured_at           timestamptz,
    last_sample_at        timestamptz,
    end_source            text,
    end_counted_from      timestamptz,
    days_left             double precision,                       -- negative once life has ended; null beyond the horizon
    days_left_low         double precision,
    days_left_high        double precision,
    cycles_left           double precision,
    cycles_left_low       double precision,
    cycles_left_high      double precision,
    claim_probability     double precision,
    warranty_ends_at      timestamptz,
    warranty_in_force     boolean,
    warranty_claimable    boolean,
    wear_days             double precision,                       -- to compare with its like: in so many days
    wear_percent          double precision,                       -- it lost so many points
    read_at               timestamptz      not null default '-infinity',
    primary key (fleet_id, battery_id),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

create index health_ranked on health_summary (fleet_id, status_rank, urgency, battery_id);
create index health_ranked_by_type on health_summary (fleet_id, type_id, status_rank, urgency, battery_id);
-- An even sample of a type, whatever the order of its ids.
create index health_peers on health_summary (fleet_id, type_id, md5(battery_id)) where wear_days is not null;

-- The ranking once more for each tag, so that a rare tag's page does not read the whole fleet.
create table health_tag (
    fleet_id    text             not null,
    battery_id  text collate "C" not null,
    tag         text             not null,
    status_rank smallint         not null,
    urgency     double precision not null,
    primary key (fleet_id, battery_id, tag),
    foreign key (fleet_id, battery_id) references health_summary on delete cascade
);

create index health_ranked_by_tag on health_tag (fleet_id, tag, status_rank, urgency, battery_id);

-- What a replacement plan needs of each battery. The draws are a Prospect.
create table health_forecast (
    fleet_id              text             not null,
    battery_id            text collate "C" not null,
    knee_exposure         double precision not null,
    knee_log_bayes_factor double precision not null,
    draws                 bytea            not null,
    primary key (fleet_id, battery_id),
    foreign key (fleet_id, battery_id) references health_summary on delete cascade
);

-- Summaries that are out of date. Uploads and promotions write rows of their own, so that neither waits for the other.
create table health_change (
    fleet_id       text             not null,
    battery_id     text collate "C" not null,
    cause          text             not null, -- data or model
    awaited        boolean          not null, -- whether a reader of the fleet waits for it
    changed_at     timestamptz      not null default clock_timestamp(),
    due_at         timestamptz      not null,
    last_sample_at timestamptz,
    primary key (fleet_id, battery_id, cause),
    foreign key (fleet_id, battery_id) references battery on delete cascade
) with (fillfactor = 70);

create index health_change_due on health_change (due_at);
create index health_change_awaited on health_change (fleet_id, battery_id) where awaited;

insert into health_summary (fleet_id, battery_id, type_id) select fleet_id, id, type_id from battery;
insert into health_change (fleet_id, battery_id, cause, awaited, due_at) select fleet_id, id, 'model', true, now() from battery;

create view battery_health as
select s.fleet_id,
       s.battery_id,
       s.type_id,
       s.tags,
       coalesce(s.retired_at <= now(), false)                             as retired,
       (array ['replace', 'watch', 'unknown', 'ok'])[s.status_rank + 1]   as status,
       s.status_rank,
       s.urgency,
       s.reasons,
       s.soh_percent * s.rated_capacity_ah / 100                          as capacity_ah,
       s.soh_percent,
       s.soh_low_percent,
       s.soh_high_percent,
       s.loss_percent_per_year,
       s.end_counted_from + s.days_left * interval '24 hours'             as end_of_life,
       s.end_counted_from + s.days_left_low * interval '24 hours'         as end_of_life_low,
       s.end_counted_from + s.days_left_high * interval '24 hours'        as end_of_life_high,
       s.claim_probability,
       s.warranty_ends_at,
       s.measured_at,
       greatest(s.last_sample_at, c.last_sample_at)                       as last_sample_at
from health_summary s
         left join health_change c on (c.fleet_id, c.battery_id, c.cause) = (s.fleet_id, s.battery_id, 'data');

create view fleet_health as
select fleet_id,
       type_id,
       count(*)                                   as batteries,
       count(*) filter (where status = 'replace') as status_replace,
       count(*) filter (where status = 'watch')   as status_watch,
       count(*) filter (where status = 'unknown') as status_unknown,
       count(*) filter (where status = 'ok')      as status_ok,
       avg(soh_percent)                           as mean_soh_percent,
       min(soh_percent)                           as lowest_soh_percent
from battery_health
where not retired
group by fleet_id, type_id;
