{{ config(materialized='incremental', incremental_strategy='insert_overwrite', partition_by='day', file_format='parquet') }}
select sum(kilos) as kilos, day from {{ ref('harvests') }}
{% if is_incremental() %} where day = '2030-06-02' {% endif %}
group by day
