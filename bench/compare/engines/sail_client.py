"""Answers each line of JSON on standard input with one on standard output, from a Spark Connect server."""

import json
import sys

from pyspark.sql import SparkSession

spark = SparkSession.builder.remote(sys.argv[1]).getOrCreate()
result = None


def answer(request):
    global result
    if "sql" in request:
        result = spark.sql(request["sql"]).toArrow()
    elif "file" in request:
        spark.read.parquet(request["file"]).createOrReplaceTempView(request["name"])
    else:
        return {"rows": list(zip(*(column.to_pylist() for column in result.columns)))}
    return {}


for line in sys.stdin:
    try:
        reply = answer(json.loads(line))
    except Exception as error:
        reply = {"error": str(error)}
    print(json.dumps(reply, default=str), flush=True)
