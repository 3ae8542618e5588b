version: 2

sources:
  - name: input
    tables:
      - name: base
        description: People on the base date. Rows that name different columns are margins, and are fitted together.
        config:
          meta:
            kind: count
            keys: [sex, age]
            optional_keys: [area, race, origin, nativity, years_since_entry]
            values: {population: {minimum: 0}}
      - name: group_weights
        description: Relative sizes of groups, for sharing out base rows that leave them out. Matching rows multiply.
        columns:
          - {name: weight, description: The group's size relative to the others.}
        config:
          meta:
            kind: lookup
            optional_keys: [area, race, origin, nativity]
            values: {weight: {minimum: 0}}
      - name: nativity_shares
        description: The share born in the country, for a base with no nativity.
        columns:
          - {name: native_share, description: "The fraction born in the country, from 0 to 1."}
        config:
          meta:
            kind: rate
            optional_keys: [area, race, origin, sex, age]
            values: {native_share: {minimum: 0, maximum: 1}}
      - name: entry_shares
        description: How the base's foreign born divide by years since entry.
        config:
          meta:
            kind: rate
            keys: [years_since_entry]
            optional_keys: [area, race, origin, sex, age]
            values: {share: {minimum: 0, maximum: 1}}
      - name: open_age_weights
        description: How the oldest people divide by age, as counts or shares, for spreading the base's open age group.
        columns:
          - {name: weight, description: The age's size relative to the others.}
        config:
          meta:
            kind: count
            keys: [age]
            optional_keys: [sex]
            values: {weight: {minimum: 0}}
      - name: race_bridge
        description: The shares in which the people of a race are divided among fewer races.
        columns:
          - {name: bridged_race, description: The race that this share of the people is counted under.}
        config:
          meta:
            kind: lookup
            keys: [race, bridged_race]
            optional_keys: [area, origin, sex, age]
            values: {share: {minimum: 0, maximum: 1}}
