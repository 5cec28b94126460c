-- The ids that were taken in from another server. A row outlives what it names, so that nothing deleted comes back.
create table arrivals (
    id         uuid primary key,
    arrived_at timestamptz not null default now()
);
