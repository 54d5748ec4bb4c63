create table battery_type (
    fleet_id             text             not null references fleet on delete cascade,
    id                   text collate "C" not null,
    rated_capacity_ah    double precision not null,
    nominal_voltage_v    double precision,
    chemistry            text,
    min_voltage_v        double precision,
    end_of_life_percent  double precision not null,
    cell_type            text collate "C",
    mass_kg              double precision,
    drag_coefficient     double precision,
    frontal_area_m2      double precision,
    rolling_resistance   double precision,
    warranty_years       double precision,
    warranty_distance_km double precision,
    warranty_soh_percent double precision,
    primary key (fleet_id, id)
);

create table battery (
    fleet_id         text             not null,
    id               text collate "C" not null,
    type_id          text collate "C" not null,
    in_service_since timestamptz,
    tags             text[]           not null,
    retired_time     timestamptz,
    retired_cycle    integer,
    retired_reason   text,
    primary key (fleet_id, id),
    foreign key (fleet_id, type_id) references battery_type
);

create index battery_by_type on battery (fleet_id, type_id, id);
