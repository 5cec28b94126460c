-- Services send their notices after the commit. The release before does not, and may run beside this one, so the
-- triggers go on notifying for every writer but this release's. The next release can drop them.
create or replace function notify_vault() returns trigger language plpgsql as $$
begin
    if current_setting('application_name') <> 'hasp' then
        perform pg_notify('hasp_changes', 'vault ' || new.vault_id);
    end if;
    return null;
end $$;
