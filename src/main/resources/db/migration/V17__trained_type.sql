-- A version keeps its battery type as it was at training, so that a later edit of the type is noticed.
-- For the versions that exist, the type as it is now is the best that is known.
alter table model_version add column trained_type text; -- JSON, as the API gives a type

alter table model_version disable trigger model_version_is_immutable;

update model_version v
set trained_type = json_build_object(
        'id', t.id,
        'ratedCapacityAh', t.rated_capacity_ah,
        'nominalVoltageV', t.nominal_voltage_v,
        'chemistry', t.chemistry,
        'minVoltageV', t.min_voltage_v,
        'endOfLifePercent', t.end_of_life_percent,
        'vehicle', case when t.mass_kg is not null then json_build_object(
                'massKg', t.mass_kg,
                'dragCoefficient', t.drag_coefficient,
                'frontalAreaM2', t.frontal_area_m2,
                'rollingResistance', t.rolling_resistance) end)::text
from battery_type t
where (t.fleet_id, t.id) = (v.fleet_id, v.type_id);

alter table model_version enable trigger model_version_is_immutable;
