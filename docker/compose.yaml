# Copy example.env to .env, fill it in, and run `docker compose up --build --detach` here.
name: mechgrader

x-service: &service
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 30s
  volumes: ["data:/data", "backups:/backups"]
  environment:
    MECHGRADER_URL: ${MECHGRADER_URL:?Set the public address in .env}
    MECHGRADER_SECRET_KEY: ${MECHGRADER_SECRET_KEY:?Set a secret key in .env}
    MECHGRADER_PROXIES: ${MECHGRADER_PROXIES:-1}
    DATABASE_URL: postgres://mechgrader:${POSTGRES_PASSWORD:?Set a password in .env}@postgres/mechgrader
    REDIS_URL: redis://redis:6379/0
  logging:
    driver: local

# The web service migrates the database, so the others start after it.
x-after-web: &after-web
  depends_on:
    web: {condition: service_healthy}

x-pulse: &pulse
  interval: 60s
  timeout: 30s
  start_period: 30s

services:
  web:
    <<: *service
    command: [mechgrader, serve, --host, 0.0.0.0, --port, "8000", --workers, "${WEB_WORKERS:-2}"]
    # Only for the proxy that has the certificate.
    ports: ["127.0.0.1:${WEB_PORT:-8000}:8000"]
    depends_on:
      postgres: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/ready/'); assert c.getresponse().status == 200
      interval: 10s
      timeout: 10s
      start_period: 5m

  quick:
    <<: [*service, *after-web]
    command: [mechgrader, worker, --queue, quick, --concurrency, "${QUICK_WORKERS:-2}"]
    # Workers give way to the web server, which has 1024. Their `nice` ends at the container.
    cpu_shares: 128
    healthcheck:
      <<: *pulse
      test: [CMD, mechgrader, alive, quick]

  bulk:
    <<: [*service, *after-web]
    command: [mechgrader, worker, --queue, bulk, --concurrency, "${BULK_WORKERS:-2}"]
    cpu_shares: 16
    healthcheck:
      <<: *pulse
      test: [CMD, mechgrader, alive, bulk]

  scheduler:
    <<: [*service, *after-web]
    command: [mechgrader, scheduler]
    healthcheck:
      <<: *pulse
      test: [CMD, mechgrader, alive, scheduler]

  postgres:
    image: postgres:17
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: mechgrader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set a password in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP: while a new cluster is being made, a temporary server answers on the socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, mechgrader]
      interval: 5s
      start_period: 1m

  # It holds nothing that the database does not know, so it needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s

volumes:
  postgres:
  data:
  backups:
