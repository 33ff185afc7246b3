select 'Hello, ' || value || '!' from args order by position;
select 'Hello, world!' where not exists (select * from args);
