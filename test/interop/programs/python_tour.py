"""Uses a Python client as applications do, and prints what it saw as JSON. Arguments: client, transport, port."""

import json
import sys

client, transport, port = sys.argv[1], sys.argv[2], int(sys.argv[3])


def connect():
    if client == "pyhive":
        from pyhive import hive

        options = {"sasl": {}, "nosasl": {"auth": "NOSASL"}, "http": {"scheme": "http"}}[transport]
        return hive.connect("localhost", port, **options)
    from impala import dbapi

    options = {
        "sasl": {"auth_mechanism": "PLAIN"},
        "nosasl": {},
        "http": {"use_http_transport": True, "http_path": "cliservice"},
    }[transport]
    return dbapi.connect("localhost", port, **options)


def tour():
    cursor = connect().cursor()
    cursor.execute("SELECT *, %(text)s AS quoted FROM hives ORDER BY id", {"text": "it's"})
    seen = {"names": [column[0] for column in cursor.description]}
    seen["rows"] = [[repr(cell) for cell in row] for row in cursor.fetchall()]
    cursor.execute("SELECT * FROM range(25000)")
    seen["count"] = len(cursor.fetchall())
    try:
        cursor.execute("SELECT * FROM nowhere")
    except Exception as error:
        seen["error"] = str(error)
    cursor.close()
    return seen


def reflect():
    import sqlalchemy

    options = {"configuration": {"skep.show.layout": "hive"}}
    engine = sqlalchemy.create_engine(f"hive://tester@localhost:{port}/default", connect_args=options)
    inspector = sqlalchemy.inspect(engine)
    hives = sqlalchemy.Table("hives", sqlalchemy.MetaData(), autoload_with=engine)
    with engine.connect() as connection:
        total = connection.scalar(sqlalchemy.select(sqlalchemy.func.sum(hives.c.id)))
    return {
        "tables": inspector.get_table_names(),
        "columns": hives.columns.keys(),
        "exists": [inspector.has_table("hives"), inspector.has_table("nowhere")],
        "total": total,
    }


print(json.dumps(reflect() if client == "sqlalchemy" else tour()))
