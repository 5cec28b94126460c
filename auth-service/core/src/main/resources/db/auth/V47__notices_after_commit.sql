-- Services send their notices after the commit. The release before does not, and may run beside this one, so the
-- triggers go on notifying for every writer but this release's. The next release can drop them.
create or replace function notify_account() returns trigger language plpgsql as $$
begin
    if current_setting('application_name') <> 'hasp' then
        perform pg_notify('hasp_changes', 'account ' || new.id || ' ' || new.id);
    end if;
    return null;
end $$;

create or replace function notify_session() returns trigger language plpgsql as $$
begin
    if current_setting('application_name') <> 'hasp' then
        perform pg_notify('hasp_changes', 'session ' || new.id);
    end if;
    return null;
end $$;

create or replace function notify_suspension() returns trigger language plpgsql as $$
begin
    if current_setting('application_name') <> 'hasp' then
        perform pg_notify('hasp_changes', 'session ' || s.id) from auth.sessions s where s.account_id = new.id and not s.revoked;
    end if;
    return null;
end $$;
