create index trip_by_driver on segment (fleet_id, driver, start_time) where kind = 'trip' and driver is not null;
