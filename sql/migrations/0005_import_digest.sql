-- For a user imported without an id: tells a second run of that row from a namesake, also once the password has changed.
alter table users add column import_digest bytea;
