# A one-node Kafka, Confluent's schema registry and the service:
#   mkdir inbox && POPREG_TOKEN=$(openssl rand -hex 24) docker compose up -d --build
#   cp base.csv inbox/    # then open http://127.0.0.1:8080
# Kafka and the registry have no authentication, so the ports are published on loopback only.
# TZ says when a day ends, and so what is "today" and when a closing is due. It is Europe/Stockholm unless you set it.
services:
  kafka:
    image: confluentinc/cp-kafka:8.0.0
    restart: unless-stopped
    ports:
      - "127.0.0.1:9092:9092"
    volumes:
      - kafka-data:/var/lib/kafka/data
    environment:
      TZ: ${TZ:-Europe/Stockholm}
      CLUSTER_ID: cG9wcmVnLWNvbXBvc2UtMQ
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://0.0.0.0:9092,NETWORK://0.0.0.0:19092,CONTROLLER://0.0.0.0:19093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,NETWORK://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,NETWORK:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: NETWORK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:19093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # With no replica, only the disk keeps an acknowledged write through a power cut.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      # Ten years. After the default week, an idle register would read its whole journal again.
      KAFKA_OFFSETS_RETENTION_MINUTES: 5256000
    healthcheck:
      test: ["CMD", "kafka-topics", "--bootstrap-server", "kafka:19092", "--list"]
      interval: 10s
      retries: 12

  schema-registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    depends_on:
      kafka:
        condition: service_healthy
    ports:
      - "127.0.0.1:8081:8081"
    environment:
      TZ: ${TZ:-Europe/Stockholm}
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    healthcheck:
      test: ["CMD", "bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 10s
      retries: 12

  popreg:
    build: .
    # The entry point needs root only to take over the mounts. It then runs popreg as the inbox's owner.
    user: root
    depends_on:
      schema-registry:
        condition: service_healthy
    command: >-
      serve --host 0.0.0.0 --data /var/lib/popreg --inbox /inbox
      --bootstrap-servers kafka:19092 --schema-registry http://schema-registry:8081
    ports:
      - "127.0.0.1:8080:8080"
    volumes:
      - popreg-data:/var/lib/popreg
      - ./inbox:/inbox
    environment:
      TZ: ${TZ:-Europe/Stockholm}
      POPREG_INBOX: /inbox
      POPREG_TOKEN: ${POPREG_TOKEN:-}
    restart: unless-stopped
    stop_grace_period: 1m

volumes:
  kafka-data:
  popreg-data:
