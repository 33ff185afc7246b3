create table {schema}.script (name text, path text, directory text);
insert into {schema}.script values ('{name:sql}', '{script:sql}', '{directory:sql}');
