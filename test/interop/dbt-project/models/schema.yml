version: 2
models:
  - name: totals
    columns:
      - name: hive
        data_tests: [unique, not_null]
