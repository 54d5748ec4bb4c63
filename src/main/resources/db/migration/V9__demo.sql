-- The fleet that the demo made for itself. A user's fleet of the same name is not listed, and is left alone.
create table demo_fleet (
    fleet_id text primary key references fleet on delete cascade
);
