# docker compose up --build --scale worker=4
x-hgrd: &hgrd
  build: .
  init: true
  restart: unless-stopped
  # Longer than SHUTDOWN_TIMEOUT_SECONDS, so that draining is never cut short.
  stop_grace_period: 30s
  depends_on:
    redis:
      condition: service_healthy
  environment:
    REDIS_URL: redis://redis:6379
    # These are passed on from the shell or from .env. See docs/settings.md for the rest.
    API_KEYS:
    CONCURRENCY:
    CORS_ORIGINS:
    OUTBOUND_ALLOW:
    PUBLIC_URL:
    TRUST_PROXY:
    WEBHOOK_SECRET:

services:
  api:
    <<: *hgrd
    command: api
    ports:
      - "8080:8080"

  worker:
    <<: *hgrd
    command: worker
    deploy:
      replicas: 2

  redis:
    image: redis:7-alpine
    # With `always`, a job is on disk before its 202 is sent.
    command: redis-server --appendonly yes --appendfsync always --maxmemory 2gb --maxmemory-policy noeviction
    restart: unless-stopped
    volumes:
      - redis-data:/data
    healthcheck:
      test: ["CMD-SHELL", "redis-cli ping | grep -q PONG"]
      interval: 5s

volumes:
  redis-data:
