create table segment (
    fleet_id          text             not null,
    battery_id        text collate "C" not null,
    start_time        timestamptz      not null,
    start_ordinal     integer          not null, -- among the samples of that instant
    end_time          timestamptz      not null,
    end_ordinal       integer          not null,
    kind              text             not null,
    samples           integer          not null,
    charge_in_ah      double precision,
    charge_out_ah     double precision,
    energy_kwh        double precision,
    distance_km       double precision,
    soc_start_percent double precision,
    soc_end_percent   double precision,
    mean_soc_percent  double precision,
    temperature_c     double precision,
    ambient_c         double precision,
    trip              text,
    driver            text,
    after_silence     boolean          not null,
    cycle_label       integer,          -- the file's own cycle number
    to_cutoff_ah      double precision, -- drawn until the type's cut-off, if that was reached
    lowest_voltage_v  double precision,
    next_voltage_v    double precision, -- where one more sample would have been
    primary key (fleet_id, battery_id, start_time, start_ordinal),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

create index segment_by_kind on segment (fleet_id, battery_id, kind, start_time);

create table derived_cycle (
    fleet_id                text             not null,
    battery_id              text collate "C" not null,
    cycle                   integer          not null,
    numbering               text             not null,
    label                   integer,
    start_time              timestamptz      not null,
    start_ordinal           integer          not null,
    end_time                timestamptz      not null,
    end_ordinal             integer          not null,
    charge_ah               double precision,
    discharge_ah            double precision,
    ambient_c               double precision,
    charge_start_time       timestamptz,
    charge_start_ordinal    integer,
    charge_end_time         timestamptz,
    charge_end_ordinal      integer,
    rest_start_time         timestamptz,
    rest_start_ordinal      integer,
    rest_end_time           timestamptz,
    rest_end_ordinal        integer,
    discharge_start_time    timestamptz,
    discharge_start_ordinal integer,
    discharge_end_time      timestamptz,
    discharge_end_ordinal   integer,
    main_discharge_ah       double precision,
    to_cutoff_ah            double precision,
    lowest_voltage_v        double precision,
    next_voltage_v          double precision,
    primary key (fleet_id, battery_id, cycle),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);

create table uploaded_cycle (
    fleet_id        text             not null,
    battery_id      text collate "C" not null,
    cycle           integer          not null,
    start_time      timestamptz,
    charge_ah       double precision,
    discharge_ah    double precision,
    capacity_ah     double precision,
    ambient_c       double precision,
    charge_curve    bytea,
    rest_curve      bytea,
    discharge_curve bytea,
    primary key (fleet_id, battery_id, cycle),
    foreign key (fleet_id, battery_id) references battery on delete cascade
);
