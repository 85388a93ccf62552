# docker compose up --build --scale worker=4
# Change nothing here for a setting: copy .env.example to .env, and put it there.
x-hgrd: &hgrd
  build:
    context: .
    target: ${IMAGE_TARGET:-full}
  restart: unless-stopped
  # Longer than SHUTDOWN_TIMEOUT_SECONDS, so that draining is never cut short.
  stop_grace_period: ${STOP_GRACE_PERIOD:-30s}
  depends_on:
    redis:
      condition: service_healthy
  volumes:
    # A private certificate authority, trusted beside the usual ones. With no CA_FILE, the file is empty.
    - ${CA_FILE:-/dev/null}:/etc/hgrd/ca.pem:ro
  environment:
    NODE_EXTRA_CA_CERTS: /etc/hgrd/ca.pem
    REDIS_URL: ${REDIS_URL:-redis://redis:6379}
    # These are passed on from the shell or from .env. The image fixes HOST, PORT, WORKER_PORT and DATA_DIR.
    API_KEYS:
    CONCURRENCY:
    CORS_ORIGINS:
    FETCH_TIMEOUT_SECONDS:
    HTTPS_PROXY:
    JOB_TIMEOUT_SECONDS:
    LOG_LEVEL:
    MAX_BATCH_BYTES:
    MAX_BATCH_PICTURES:
    MAX_BYTES_IN_FLIGHT:
    MAX_PIXELS:
    MAX_RESULT_BYTES:
    MAX_UPLOAD_BYTES:
    MAX_WAITING_BYTES:
    MAX_WAITING_JOBS:
    NO_PROXY:
    OUTBOUND_ALLOW:
    PUBLIC_URL:
    RATE_LIMIT_PER_MINUTE:
    REDIS_SENTINELS:
    RESULT_TTL_SECONDS:
    SHUTDOWN_TIMEOUT_SECONDS:
    TRUST_PROXY:
    UPLOAD_TIMEOUT_SECONDS:
    WEBHOOK_SECRET:
    WEBHOOK_SIGNING:

services:
  api:
    <<: *hgrd
    command: api
    ports:
      # A published port passes the host's firewall, so only this machine is served until you say otherwise.
      - "${PUBLISH_ADDRESS:-127.0.0.1}:${PORT:-8080}:8080"

  worker:
    <<: *hgrd
    command: worker
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    # With `always`, a job is on disk before its 202 is sent.
    command: redis-server --appendonly yes --appendfsync always --maxmemory ${REDIS_MAXMEMORY:-2gb} --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - redis-data:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s

volumes:
  redis-data:
