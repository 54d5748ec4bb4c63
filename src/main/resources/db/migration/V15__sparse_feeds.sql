-- Which channels a block has, as bits. Null in older blocks, which are then unpacked to find out.
alter table sample_block add column channels bigint;
alter table sample_tail add column channels bigint;

create or replace view all_sample_blocks as
select * from sample_block
union all
select * from sample_tail;

alter table segment
    add column basis              text not null default 'current', -- or energy, or readings
    add column charger_energy_kwh double precision,
    add column charged_to_v       double precision;                -- the highest voltage of a charge

alter table derived_cycle
    add column charged_to_v  double precision, -- the highest voltage of the charge before its discharge
    add column last_charge_v double precision; -- the same of a charge that follows it

-- Of a charge with no usable current. The columns of its SoC are shared with capacity_ah.
alter table segment_measurement
    add column energy_kwh double precision, -- what the counted SoC took
    add column at_charger boolean,          -- whether that was metered before the charger's losses
    add column power_kw   double precision;

create index metered_charge on segment_measurement (fleet_id, battery_id, start_time) where energy_kwh is not null;

create table charging_session (
    fleet_id                text             not null,
    battery_id              text collate "C" not null,
    start_time              timestamptz      not null,
    end_time                timestamptz      not null,
    soc_start_percent       double precision,
    soc_end_percent         double precision,
    charger_energy_kwh      double precision,
    energy_added_kwh        double precision,
    odometer_km             double precision,
    temperature_c           double precision,
    charger                 text,
    dc                      boolean,
    -- Derived, for a session that lacks a SoC: what the samples near its ends show, and which samples bear on that.
    found_soc_start_percent double precision,
    found_soc_end_percent   double precision,
    found_error_points      double precision,
    found_odometer_km       double precision,
    searched_until          timestamptz,
    primary key (fleet_id, battery_id, start_time),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

create index session_without_soc on charging_session (fleet_id, battery_id, searched_until) where searched_until is not null;

-- Batteries whose history an earlier release derived. They are derived again in the background, one at a time.
create table outdated_history (
    fleet_id   text             not null,
    battery_id text collate "C" not null,
    primary key (fleet_id, battery_id),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

insert into outdated_history
select b.fleet_id, b.id
from battery b
where exists (select from all_sample_blocks s where (s.fleet_id, s.battery_id) = (b.fleet_id, b.id));

alter table health_summary add column rated_energy_kwh double precision;

update health_summary s
set rated_energy_kwh = t.rated_capacity_ah * t.nominal_voltage_v / 1000
from battery_type t
where (t.fleet_id, t.id) = (s.fleet_id, s.type_id);
