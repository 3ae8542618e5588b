{{ rate_members('fertility', ref('assumed_fertility')) }}
