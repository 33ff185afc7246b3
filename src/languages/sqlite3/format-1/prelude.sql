begin;
create temp table script (name text, path text, directory text);
insert into temp.script values (
  cast(x'{name:hex}' as text), cast(x'{script:hex}' as text), cast(x'{directory:hex}' as text));
create temp table args (position integer primary key, value text);
{arguments}
commit;
