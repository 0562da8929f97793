{{ config(materialized='incremental') }}
select {{ 2 if is_incremental() else 1 }} as build, count(*) as harvests from {{ ref('good_harvests') }}
