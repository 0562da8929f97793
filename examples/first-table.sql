CREATE TABLE IF NOT EXISTS orders (customer STRING, city STRING, day DATE, amount DECIMAL(8,2))
  ROW FORMAT DELIMITED FIELDS TERMINATED BY ',';
LOAD DATA LOCAL INPATH 'examples/data/orders.txt' OVERWRITE INTO TABLE orders;
CACHE TABLE orders;
SELECT city, count(*) AS orders, sum(amount) AS total FROM orders GROUP BY city ORDER BY total DESC;
