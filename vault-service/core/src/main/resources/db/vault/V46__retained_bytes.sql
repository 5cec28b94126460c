-- History and trash: what is stored and no longer in use. A row counts from when it leaves use until it is deleted.
-- What had left use before this migration never counts, so an upgrade fills nobody's history and reads no table.
alter table versions add column retained boolean not null default false;
alter table attachments add column retained boolean not null default false;
alter table usage add column retained_bytes bigint not null default 0;
alter table org_usage add column retained_bytes bigint not null default 0;

-- Whether the version was written into a history that had spent its reserve. Only those make room for one another.
alter table versions add column past_reserve boolean not null default false;

-- What the count was when small edits began to pass its quota, and which quota that was.
alter table usage add column full_at bigint, add column full_under bigint;
alter table org_usage add column full_at bigint, add column full_under bigint;

-- A vault that has been deleted. While it is no part of an organization's total, all that it holds is that one's trash.
create table trashed_vaults (
    vault_id uuid primary key references usage on delete cascade,
    org_id   uuid not null
);
create index trashed_vaults_org on trashed_vaults (org_id);

-- The argument of both functions is the state in which a row is in use.
create function mark_retained() returns trigger language plpgsql as $$
begin
    new.retained := old.state = tg_argv[0];
    return new;
end $$;

-- On a deletion, every field of new is null.
create or replace function count_bytes() returns trigger language plpgsql as $$
declare
    change bigint := case when new.state = tg_argv[0] then new.size_bytes else 0 end
        - case when old.state = tg_argv[0] then old.size_bytes else 0 end;
    retained_change bigint := case when new.retained then new.size_bytes else 0 end
        - case when old.retained then old.size_bytes else 0 end;
    counted_for uuid;
begin
    -- The release before sweeps a count whose bytes are 0, whatever it retains. So what is deleted may have no count left.
    insert into vault.usage as known (vault_id, bytes, retained_bytes) values (old.vault_id, change, greatest(0, retained_change))
        on conflict (vault_id) do update
        set bytes = known.bytes + change, retained_bytes = greatest(0, known.retained_bytes + retained_change)
        returning known.org_id into counted_for;
    if counted_for is null then
        select org_id into counted_for from vault.trashed_vaults where vault_id = old.vault_id;
        retained_change := retained_change + change;
        change := 0;
    end if;
    if counted_for is not null then
        update vault.org_usage set bytes = bytes + change, retained_bytes = greatest(0, retained_bytes + retained_change)
        where org_id = counted_for;
    end if;
    return null;
end $$;

create trigger mark_retained before update on versions
    for each row when ((old.state = 'HEAD') <> (new.state = 'HEAD')) execute function mark_retained('HEAD');
create trigger count_purge after delete on versions
    for each row when (old.retained) execute function count_bytes('HEAD');
create trigger mark_retained before update on attachments
    for each row when ((old.state = 'LIVE') <> (new.state = 'LIVE')) execute function mark_retained('LIVE');
create trigger count_purge after delete on attachments
    for each row when (old.retained) execute function count_bytes('LIVE');

-- At its usual pace, autovacuum frees the room of thinned blobs more slowly than a burst writes new ones.
alter table blobs set (toast.autovacuum_vacuum_cost_delay = 0);
