alter table battery_type
    add column rated_energy_kwh       double precision,
    add column rated_capacity_derived boolean not null default false, -- rated_capacity_ah is the energy over a voltage
    add column max_ac_kw              double precision,
    add column max_dc_kw              double precision,
    add column ac_efficiency_percent  double precision,
    add column dc_efficiency_percent  double precision;
