-- Never backwards, or the id of a deleted user would be given out again.
select setval(ids, greatest((select max(id) from incoming), pg_sequence_last_value(ids)))
from (select pg_get_serial_sequence('users', 'id')::regclass as ids) sequence;
