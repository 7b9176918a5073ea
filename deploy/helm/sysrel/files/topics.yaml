# The fixed topics, as the services would make them. Each model's request topic is made with its first study.
# Never change the partitions of a topic that is in use.
studies.commands: {partitions: 6, retentionMillis: "604800000"}
studies.journal: {partitions: 6, retentionMillis: "-1"}
iterations.started: {partitions: 6, retentionMillis: "21600000"}
surrogates.fitted: {partitions: 6, retentionMillis: "21600000"}
candidates.found: {partitions: 6, retentionMillis: "21600000"}
candidates.scored: {partitions: 6, retentionMillis: "604800000"}
steps.attempts: {partitions: 1, retentionMillis: "86400000"}
evaluations.requests: {partitions: 1, retentionMillis: "2592000000"}
evaluations.results: {partitions: 6, retentionMillis: "2592000000"}
control: {partitions: 1, retentionMillis: "2592000000"}
workers: {partitions: 1, retentionMillis: "3600000"}
progress: {partitions: 1, retentionMillis: "2592000000"}
dead-letters: {partitions: 1, retentionMillis: "2592000000"}
