# Lets dbt start here, so that it can point to `popproj dbt`, which writes a warehouse's own profile.
popproj:
  target: local
  outputs:
    local: {type: duckdb}
