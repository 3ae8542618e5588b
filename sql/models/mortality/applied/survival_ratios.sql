{{ survival_to_top_age(ref('life_table')) }}
