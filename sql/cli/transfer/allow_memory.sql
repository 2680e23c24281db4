-- For this transaction alone: with the defaults, sorting a large import would go through the disk.
select from set_config('work_mem', '64MB', true) sorting, set_config('maintenance_work_mem', '192MB', true) indexing;
