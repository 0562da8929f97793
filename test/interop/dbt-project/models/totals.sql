{{ config(materialized='table', file_format='parquet') }}
select hive, sum(kilos) as kilos from {{ ref('harvests') }} group by hive
