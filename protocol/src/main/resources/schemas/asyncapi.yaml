asyncapi: 3.0.0
info:
  title: sysrel
  version: "1"
  description: The topics of a sysrel pipeline, under the default prefix. The operations are those of a third-party worker.
defaultContentType: application/json
servers:
  local: {host: "127.0.0.1:9092", protocol: kafka, description: The broker of `sysrel up`.}
channels:
  commands:
    address: sysrel.studies.commands
    description: From clients to orchestrator.
    messages:
      study-submitted: {$ref: "#/components/messages/study-submitted"}
      cancel-requested: {$ref: "#/components/messages/cancel-requested"}
  journal:
    address: sysrel.studies.journal
    description: From orchestrator to orchestrator.
    messages:
      journal-entry: {$ref: "#/components/messages/journal-entry"}
      message-part: {$ref: "#/components/messages/message-part"}
  started:
    address: sysrel.iterations.started
    description: From orchestrator to surrogate-service.
    messages:
      iteration-started: {$ref: "#/components/messages/iteration-started"}
      message-part: {$ref: "#/components/messages/message-part"}
  fitted:
    address: sysrel.surrogates.fitted
    description: From surrogate-service to sampler-service.
    messages:
      surrogates-fitted: {$ref: "#/components/messages/surrogates-fitted"}
      message-part: {$ref: "#/components/messages/message-part"}
  found:
    address: sysrel.candidates.found
    description: From sampler-service to surrogate-service.
    messages:
      candidates-found: {$ref: "#/components/messages/candidates-found"}
      message-part: {$ref: "#/components/messages/message-part"}
  scored:
    address: sysrel.candidates.scored
    description: From surrogate-service to orchestrator.
    messages:
      candidates-scored: {$ref: "#/components/messages/candidates-scored"}
      step-failed: {$ref: "#/components/messages/step-failed"}
      message-part: {$ref: "#/components/messages/message-part"}
  attempts:
    address: sysrel.steps.attempts
    description: Among the replicas of surrogate-service and sampler-service.
    messages:
      step-attempt: {$ref: "#/components/messages/step-attempt"}
  builtInRequests:
    address: sysrel.evaluations.requests
    description: From orchestrator to evaluator-worker.
    messages:
      evaluation-requested: {$ref: "#/components/messages/evaluation-requested"}
  modelRequests:
    address: sysrel.evaluations.requests.{model}
    description: From orchestrator to the model's workers.
    parameters:
      model:
        description: The model's name; each UTF-8 byte outside A-Za-z0-9_ is written as a hyphen and two hex digits.
    messages:
      evaluation-requested: {$ref: "#/components/messages/evaluation-requested"}
  results:
    address: sysrel.evaluations.results
    description: From workers to orchestrator.
    messages:
      evaluation-running: {$ref: "#/components/messages/evaluation-running"}
      evaluation-completed: {$ref: "#/components/messages/evaluation-completed"}
      evaluation-failed: {$ref: "#/components/messages/evaluation-failed"}
      evaluation-refused: {$ref: "#/components/messages/evaluation-refused"}
  control:
    address: sysrel.control
    description: From orchestrator to every worker.
    messages:
      study-cancelled: {$ref: "#/components/messages/study-cancelled"}
  workers:
    address: sysrel.workers
    description: From evaluator-worker to orchestrator.
    messages:
      worker-status: {$ref: "#/components/messages/worker-status"}
  progress:
    address: sysrel.progress
    description: From orchestrator to anyone.
    messages:
      progress: {$ref: "#/components/messages/progress"}
  deadLetters:
    address: sysrel.dead-letters
    description: From every service to operators.
    messages:
      dead-letter: {$ref: "#/components/messages/dead-letter"}
operations:
  takeRequest: {action: receive, channel: {$ref: "#/channels/modelRequests"}}
  answer: {action: send, channel: {$ref: "#/channels/results"}}
  obeyCancellation: {action: receive, channel: {$ref: "#/channels/control"}}
components:
  messages:
    study-submitted:
      payload: {$ref: "messages.schema.json#/$defs/study-submitted"}
    cancel-requested:
      payload: {$ref: "messages.schema.json#/$defs/cancel-requested"}
    iteration-started:
      payload: {$ref: "messages.schema.json#/$defs/iteration-started"}
    surrogates-fitted:
      payload: {$ref: "messages.schema.json#/$defs/surrogates-fitted"}
    candidates-found:
      payload: {$ref: "messages.schema.json#/$defs/candidates-found"}
    candidates-scored:
      payload: {$ref: "messages.schema.json#/$defs/candidates-scored"}
    step-failed:
      payload: {$ref: "messages.schema.json#/$defs/step-failed"}
    step-attempt:
      payload: {$ref: "messages.schema.json#/$defs/step-attempt"}
    evaluation-requested:
      payload: {$ref: "messages.schema.json#/$defs/evaluation-requested"}
    evaluation-running:
      payload: {$ref: "messages.schema.json#/$defs/evaluation-running"}
    evaluation-completed:
      payload: {$ref: "messages.schema.json#/$defs/evaluation-completed"}
    evaluation-failed:
      payload: {$ref: "messages.schema.json#/$defs/evaluation-failed"}
    evaluation-refused:
      payload: {$ref: "messages.schema.json#/$defs/evaluation-refused"}
    study-cancelled:
      payload: {$ref: "messages.schema.json#/$defs/study-cancelled"}
    worker-status:
      payload: {$ref: "messages.schema.json#/$defs/worker-status"}
    progress:
      payload: {$ref: "messages.schema.json#/$defs/progress"}
    journal-entry:
      payload: {$ref: "messages.schema.json#/$defs/journal-entry"}
    message-part:
      payload: {$ref: "messages.schema.json#/$defs/message-part"}
    dead-letter:
      payload: {$ref: "messages.schema.json#/$defs/dead-letter"}
