"""What to tell someone whose model reads a table that the study has not declared."""

import re

_READ_DIRECTLY = re.compile(r'Table with name "?(?:\w+\.)?(\w+)|No files found that match .*?(\w+)\.\w+"')


def advice_on(sql_error: str) -> str:
    """For a model that names a table or a file in plain SQL, where it should use `ref` or `source`."""
    if not (found := _READ_DIRECTLY.search(sql_error)):
        return ""
    name = found[1] or found[2]
    return f"\nA model reads another as {{{{ ref('NAME') }}}}. {how_to_add_table(name)}"


def how_to_add_table(name: str) -> str:
    name = name if re.fullmatch(r"[a-z_][a-z0-9_]*", name) else "my_table"
    return f"""To read a file of your own, such as {name}.csv, declare its columns in models/tables.yml:
    sources:
      - name: input
        tables:
          - name: {name}
            config: {{meta: {{kind: lookup, keys: [area], values: {{amount: {{}}}}}}}}
A model then reads it as {{{{ source('input', '{name}') }}}}.
docs/guides/own-sql.md has an example."""
