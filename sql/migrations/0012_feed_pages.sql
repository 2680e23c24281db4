-- One transaction may write a million rows, so the order in which a feed is read page by page needs the id too.
create index on revocations (written_by, session_id);
drop index revocations_written_by_idx;

create index on user_changes (written_by, user_id);
drop index user_changes_written_by_idx;
