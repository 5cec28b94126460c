drop index concurrently if exists trial.audit_log_action;
create unique index concurrently audit_log_action on trial.audit_log (action);
