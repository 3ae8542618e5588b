{{ rate_members('emigration', ref('assumed_emigration')) }}
