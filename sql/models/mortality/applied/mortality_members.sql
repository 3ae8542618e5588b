{{ rate_members('mortality', ref('assumed_mortality')) }}
