create temp table args (position integer primary key, value text);
{arguments}
create temp table script (name text, path text, directory text);
insert into temp.script values ('{name:sql}', '{script:sql}', '{directory:sql}');
