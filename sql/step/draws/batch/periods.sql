-- A long shard's periods, in place of years.sql. Each statement names its year, so it reads only that year's rates.
create table draws.carried as
select base_year.* from ({{ base_year }}) as base_year;

create table draws.kept as
select * from draws.carried
where measure > 0;

{% for period in later_periods %}
create or replace table draws.carried as
with last_period as not materialized ( -- noqa: ST03
    select * from draws.carried
    where measure = 0
)

select next_period.* from ({{ period }}) as next_period;

insert into draws.kept
select * from draws.carried
where measure > 0;
{% endfor %}

drop table draws.carried
