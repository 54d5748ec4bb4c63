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

-- What the samples of one trip, charge or discharge show of the battery's condition.
create table segment_measurement (
    fleet_id           text             not null,
    battery_id         text collate "C" not null,
    start_time         timestamptz      not null,
    end_time           timestamptz      not null,
    odometer_km        double precision,
    temperature_c      double precision,
    capacity_ah        double precision, -- of a charge: the charge passed over the SoC gained
    soc_points         double precision, -- the SoC that was counted for it
    soc_from_percent   double precision,
    soc_to_percent     double precision,
    counting_error     double precision, -- the standard deviation that sampling alone gives it, as a share
    resistance_ohm     double precision, -- the median over its current steps
    current_steps      integer,
    step_s             double precision, -- the mean time that a step took
    cell_spread_v      double precision, -- highest cell minus lowest, the median
    idle_cell_spread_v double precision, -- the same at a low current
    primary key (fleet_id, battery_id, start_time),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

create index measured_charge on segment_measurement (fleet_id, battery_id, start_time) where capacity_ah is not null;

-- The charges of one week, pooled.
create table charging_checkup (
    fleet_id         text             not null,
    battery_id       text collate "C" not null,
    week_start       timestamptz      not null, -- Monday, 00:00 UTC
    first_time       timestamptz      not null,
    time             timestamptz      not null, -- the end of its last charge
    odometer_km      double precision,
    capacity_ah      double precision not null,
    capacity_low_ah  double precision not null,
    capacity_high_ah double precision not null,
    charges          integer          not null,
    soc_points       double precision not null,
    primary key (fleet_id, battery_id, week_start),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);
