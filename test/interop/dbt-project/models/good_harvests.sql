select * from {{ ref('harvests') }} where kilos > 2.6
