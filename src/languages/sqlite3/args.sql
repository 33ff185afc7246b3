begin;
create table {schema}.args (position integer primary key, value text);
{arguments}
commit;
