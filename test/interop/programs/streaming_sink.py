"""Streams the JSON files of one folder into a partitioned Parquet sink, one file to a batch."""
import sys

from pyspark.sql import SparkSession

source, sink, checkpoint = sys.argv[1:]
spark = SparkSession.builder.config("spark.sql.streaming.fileSink.log.compactInterval", 3).getOrCreate()
rows = spark.readStream.schema("n INT, hive STRING").option("maxFilesPerTrigger", 1).json(source)
writer = rows.writeStream.partitionBy("hive").option("checkpointLocation", checkpoint)
writer.trigger(availableNow=True).start(sink).awaitTermination()
