version: 2

models:
  - name: judged_ages
    description: >
      The base by age, with the first year's events, in each area that is large enough to judge. With several areas,
      those with a null area are their sum.
    columns:
      - {name: is_whole_study, description: "True for the only area, or for the sum of all."}
  - name: plausibility_signs
    description: What a demographer would look at in each of those areas, as a count and the count to set it against.
    columns:
      - &sign {name: sign, description: What is looked at.}
      - &observed {name: observed, description: The count that is judged.}
      - &against {name: against, description: The count that it is set against.}
  - name: implausible_results
    description: The signs that lie outside the range of real populations by more than chance, area by area.
    config: {meta: {goal: true}}
    columns:
      - *sign
      - *observed
      - *against
      - {name: finding, description: "What was found, in words."}
      - {name: cause, description: What is likely to have caused it.}
