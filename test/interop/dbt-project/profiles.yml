apiary:
  target: skep
  outputs:
    skep:
      type: spark
      method: thrift
      host: localhost
      port: "{{ env_var('SKEP_PORT') | as_number }}"
      schema: apiary
      threads: 2
