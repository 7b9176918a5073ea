# The whole pipeline on one machine:
#   echo "SYSREL_API_TOKEN=$(openssl rand -hex 24)" > .env
#   docker compose up --build --scale evaluator-worker=4
x-environment: &environment
  KAFKA_BOOTSTRAP_SERVERS: kafka:19092
  QUARKUS_HTTP_HOST: 0.0.0.0
  QUARKUS_HTTP_PORT: "8080"

x-service: &service
  environment: *environment
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    kafka: {condition: service_healthy}
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/q/health/ready"]
    interval: 10s
    timeout: 5s
    start_period: 60s

services:
  kafka:
    image: apache/kafka:4.3.1
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    # The image drops its own settings as soon as one is given, so this is the whole set.
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: SERVICES://0.0.0.0:19092,HOST://0.0.0.0:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_SHARE_COORDINATOR_STATE_TOPIC_MIN_ISR: "1"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "127.0.0.1:9092"]
      interval: 15s
      timeout: 15s
      start_period: 60s

  orchestrator:
    <<: *service
    image: sysrel/orchestrator:0.1.0
    build: {context: ., target: orchestrator}
    ports: ["127.0.0.1:8080:8080"]
    environment:
      <<: *environment
      SYSREL_API_TOKEN: ${SYSREL_API_TOKEN:?set SYSREL_API_TOKEN in the environment or in .env}
      SYSREL_API_TOKENS: ${SYSREL_API_TOKENS:-}

  surrogate-service:
    <<: *service
    image: sysrel/surrogate-service:0.1.0
    build: {context: ., target: surrogate-service}

  sampler-service:
    <<: *service
    image: sysrel/sampler-service:0.1.0
    build: {context: ., target: sampler-service}

  # It publishes no port and has no fixed name, so --scale works.
  evaluator-worker:
    <<: *service
    image: sysrel/evaluator-worker:0.1.0
    build: {context: ., target: evaluator-worker}
    stop_grace_period: 5m
    environment:
      <<: *environment
      SYSREL_WORKER_SLOTS: "2"

volumes:
  kafka: {}
