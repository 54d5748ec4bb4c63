-- Capacity readings as they were uploaded.
create table uploaded_checkup (
    fleet_id                   text             not null,
    battery_id                 text collate "C" not null,
    number                     integer          not null, -- in the order of arrival
    time                       timestamptz,
    age_days                   double precision,
    cycle                      integer,
    equivalent_full_cycles     double precision,
    odometer_km                double precision,
    capacity_ah                double precision,
    soh_percent                double precision,
    temperature_c              double precision,
    charge_c_rate              double precision,
    discharge_c_rate           double precision,
    mean_soc_percent           double precision,
    depth_of_discharge_percent double precision,
    primary key (fleet_id, battery_id, number),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);
