# Kafka and one container for each service. See docs/operations.md.
#
#   export RELOT_TOKEN=$(openssl rand -hex 16)
#   docker compose up --build --detach --scale milp-fixer=4

x-service: &service
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  user: "10001"
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment: &environment
    RELOT_BOOTSTRAP: kafka:19092
    RELOT_SCHEMA_REGISTRY: "${RELOT_SCHEMA_REGISTRY:-}"
  # Copies can share the volume: each locks a directory of its own in it.
  volumes:
    - services:/data
  depends_on:
    kafka:
      condition: service_healthy
  healthcheck:
    test: [CMD, curl, --fail, --silent, --output, /dev/null, "http://127.0.0.1:8080/health"]
    interval: 10s
    timeout: 5s
    start_period: 90s
    retries: 3

services:
  kafka:
    image: apache/kafka:4.2.2
    restart: unless-stopped
    stop_grace_period: 30s
    user: appuser
    # For `relot plan --bootstrap localhost:9092` on this machine. Kafka has no login here.
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      CLUSTER_ID: cmVsb3QtY29tcG9zZS0wMQ
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:19093
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_INTER_BROKER_LISTENER_NAME: SERVICES
      KAFKA_LISTENERS: SERVICES://:19092,HOST://:9092,CONTROLLER://localhost:19093
      KAFKA_ADVERTISED_LISTENERS: SERVICES://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: SERVICES:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With no replica, only the disk keeps a transaction whole through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: 6
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: 6
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-cluster.sh, cluster-id, --bootstrap-server, "localhost:19092"]
      interval: 15s
      timeout: 15s
      start_period: 60s
      retries: 5

  scenario-generator:
    <<: *service
    command: [service, scenario-generator]

  milp-fixer:
    <<: *service
    command: [service, milp-fixer]

  sddp-service:
    <<: *service
    command: [service, sddp-service]

  gap-evaluator:
    <<: *service
    command: [service, gap-evaluator]

  replanner:
    <<: *service
    command: [service, replanner]

  dashboard:
    <<: *service
    command: [service, dashboard]
    environment:
      <<: *environment
      # There is no default: without a token the dashboard refuses to start, and says so.
      RELOT_TOKEN: "${RELOT_TOKEN:-}"
      RELOT_READ_TOKEN: "${RELOT_READ_TOKEN:-}"
    ports:
      - "127.0.0.1:8080:8080"

  # These two are the example of docs/erp.md. They start with --profile erp.
  erp:
    profiles: [erp]
    image: postgres:15
    restart: unless-stopped
    user: postgres
    command: [postgres, -c, wal_level=logical]
    environment:
      POSTGRES_USER: erp
      # There is no default: without a password PostgreSQL refuses to start, and says so.
      POSTGRES_PASSWORD: "${ERP_PASSWORD:-}"
    volumes:
      - erp:/var/lib/postgresql/data
      - ./examples/erp/erp.sql:/docker-entrypoint-initdb.d/erp.sql:ro
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1]
      interval: 5s
      retries: 12

  connect:
    profiles: [erp]
    build: examples/erp/connect
    restart: unless-stopped
    user: "10001"
    cap_drop: [ALL]
    environment:
      <<: *environment
      PGHOST: erp
      PGPORT: 5432
      PGUSER: erp
      PGPASSWORD: "${ERP_PASSWORD:-}"
    volumes:
      - connect:/data
    # The replanner has made the topics by then.
    depends_on:
      erp:
        condition: service_healthy
      replanner:
        condition: service_healthy

volumes:
  connect:
  erp:
  kafka:
  services:
