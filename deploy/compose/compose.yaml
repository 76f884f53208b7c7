# Put API_KEY and SERVER_PASSWORD (letters and digits) in a file .env beside this one, then: docker compose up --build
name: routing

x-environment: &environment
  Routing__RabbitMq: amqp://routing:${SERVER_PASSWORD:?Set SERVER_PASSWORD in .env}@rabbitmq:5672/
  Routing__Redis: redis:6379,password=${SERVER_PASSWORD}
  OTEL_EXPORTER_OTLP_ENDPOINT: http://dashboard:18889
  MASSTRANSIT_USAGE_TELEMETRY: "false"

x-service: &service
  environment: *environment
  depends_on: [rabbitmq, redis]
  restart: unless-stopped
  stop_grace_period: 40s
  read_only: true
  cap_drop: [ALL]

services:
  gateway:
    <<: *service
    build: {context: ../.., dockerfile: deploy/Dockerfile, args: {SERVICE: gateway}}
    environment:
      <<: *environment
      Routing__ApiKeys__planner: ${API_KEY:?Set API_KEY in .env}
    ports: ["127.0.0.1:8080:8080"]
  estimator:
    <<: *service
    build: {context: ../.., dockerfile: deploy/Dockerfile, args: {SERVICE: estimator}}
  master:
    <<: *service
    build: {context: ../.., dockerfile: deploy/Dockerfile, args: {SERVICE: master}}
  separator:
    <<: *service
    build: {context: ../.., dockerfile: deploy/Dockerfile, args: {SERVICE: separator}}
    deploy: {replicas: 2}
  evaluator:
    <<: *service
    build: {context: ../.., dockerfile: deploy/Dockerfile, args: {SERVICE: evaluator}}
  rabbitmq:
    image: rabbitmq:3.13
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: routing
      RABBITMQ_DEFAULT_PASS: ${SERVER_PASSWORD}
    volumes: ["rabbitmq:/var/lib/rabbitmq"]
  redis:
    image: redis:7.2
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --requirepass, "${SERVER_PASSWORD}"]
    volumes: ["redis:/data"]
  dashboard:
    image: mcr.microsoft.com/dotnet/aspire-dashboard:13
    environment:
      ASPIRE_DASHBOARD_TELEMETRY_OPTOUT: "true"
    ports: ["127.0.0.1:8081:18888"]

volumes:
  rabbitmq:
  redis:
